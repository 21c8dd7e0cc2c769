package dev.waveloom.control.internal.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.testkit.ConvergenceCriterionContract;
import dev.waveloom.testkit.ConvergenceDriver;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The acceptance tests' package {@code accuracy} holds it against the true errors of whole runs. */
class ErrorCriterionTest extends ConvergenceCriterionContract {
    @Override
    protected ConvergenceCriterionProvider provider() {
        return new ErrorCriterionProvider();
    }

    /** Plain iteration leaves x wrong by cᵏ⁻¹ at each vertex in iteration k. Long fields are sketched. */
    @ParameterizedTest
    @CsvSource({"error, 1, 0.5", "error, 1, 0.9", "error, 30000, 0.9", "residual, 1, 0.9", "residual, 30000, 0.5"})
    void estimatesTwiceTheErrorOfAContraction(String criterion, int size, double c) {
        ConvergenceCriterionProvider provider =
                criterion.equals("error") ? provider() : new ResidualCriterionProvider();
        double[] start = new double[size];
        Arrays.fill(start, 3);
        ConvergenceDriver.Outcome outcome = new ConvergenceDriver(provider.create(context()), 1e-4, 200)
                .solve(
                        Layout.of(0, 1).withField("u", start, 1),
                        x -> Arrays.stream(x).map(value -> 4 + c * (value - 4)).toArray());

        assertThat(outcome.verdict()).isEqualTo(Verdict.CONVERGED);
        List<Assessment> assessments = outcome.assessments();
        assertThat(assessments.get(0).measurements().get(0).absoluteError()).isNaN();
        for (int k = 2; k <= 4; k++) {
            assertThat(assessments.get(k - 1).measurements().get(0).absoluteError())
                    .isCloseTo(2 * Math.sqrt(size) * Math.pow(c, k - 1), withinPercentage(5));
        }
    }
}
