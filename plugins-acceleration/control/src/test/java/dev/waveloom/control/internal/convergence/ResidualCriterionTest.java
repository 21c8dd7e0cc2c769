package dev.waveloom.control.internal.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.testkit.ConvergenceCriterionContract;
import dev.waveloom.testkit.ConvergenceDriver;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResidualCriterionTest extends ConvergenceCriterionContract {
    @Override
    protected ConvergenceCriterionProvider provider() {
        return new ResidualCriterionProvider();
    }

    /** From 0, H(x) = (1 + x)/2 has the residual 2⁻ᵏ and the output 1 − 2⁻ᵏ in iteration k. */
    @ParameterizedTest
    @CsvSource({"1e-3, 0, 10", "1e-6, 0, 20", "1e-6, 0.01, 7", "0, 0.125, 3"})
    void stopsAtTheFirstResidualWithinTheSumOfBothTolerances(double relative, double absolute, int iterations) {
        ConvergenceDriver.Outcome outcome = new ConvergenceDriver(provider().create(context()), relative, 100)
                .withAbsoluteTolerance(absolute)
                .solve(Layout.of(0, 1).withField("u", new double[1], 1), x -> new double[] {(1 + x[0]) / 2});

        assertThat(outcome.verdict()).isEqualTo(Verdict.CONVERGED);
        assertThat(outcome.iterations()).isEqualTo(iterations);
    }

    @Test
    void measuresTheWorstSampleOrOnlyTheLast() {
        Layout layout = Layout.of(0, 1).withField("u", new double[1], 0.5, 1);
        UnaryOperator<double[]> slowFirstSample = x -> new double[] {(1 + x[0]) / 2, 1};
        ConvergenceDriver driver = new ConvergenceDriver(provider().create(context()), 1e-3, 100);

        ConvergenceDriver.Outcome all = driver.solve(layout, slowFirstSample);
        ConvergenceDriver.Outcome last = driver.withWindowEndMeasure().solve(layout, slowFirstSample);

        assertThat(all.iterations()).isEqualTo(10);
        assertThat(all.assessments().get(1).measurements())
                .extracting(Measurement::sample)
                .containsExactly(0);
        assertThat(last.iterations()).isEqualTo(2);
    }

    /** At 10¹⁸ the residual of 1 is lost in round-off. */
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e18})
    void callsAResidualThatOnlyAHugeFieldHidesDiverging(double jump) {
        ConvergenceDriver.Outcome outcome = new ConvergenceDriver(provider().create(context()), 1e-5, 2)
                .withAccelerator((iteration, next) -> next[0] = jump)
                .solve(Layout.of(0, 1).withField("level", new double[1], 1), x -> new double[] {x[0] + 1});

        assertThat(outcome.verdict()).isEqualTo(Verdict.DIVERGING);
        assertThat(outcome.assessments().get(1).explanation()).contains("'level'", "no common solution");
    }
}
