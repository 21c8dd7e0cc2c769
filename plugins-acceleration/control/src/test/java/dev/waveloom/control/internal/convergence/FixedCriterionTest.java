package dev.waveloom.control.internal.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.testkit.ConvergenceCriterionContract;
import dev.waveloom.testkit.ConvergenceDriver;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FixedCriterionTest extends ConvergenceCriterionContract {
    @Override
    protected ConvergenceCriterionProvider provider() {
        return new FixedCriterionProvider();
    }

    @Override
    protected Map<String, ?> options() {
        return Map.of("iterations", 3);
    }

    @Override
    protected boolean testsFields() {
        return false;
    }

    @Test
    void takesItsIterationsEvenAtTheSolution() {
        ConvergenceDriver.Outcome outcome = solve(10);
        assertThat(outcome.iterations()).isEqualTo(3);
        assertThat(outcome.verdict()).isEqualTo(Verdict.FIXED);
    }

    @Test
    void explainsALimitBelowItsCount() {
        ConvergenceDriver.Outcome outcome = solve(2);
        assertThat(outcome.verdict()).isEqualTo(Verdict.CONTINUE);
        assertThat(outcome.assessments().get(1).explanation()).contains("max-iterations to at least 3");
    }

    private ConvergenceDriver.Outcome solve(int limit) {
        return new ConvergenceDriver(provider().create(context()), 1e-5, limit)
                .solve(Layout.of(0, 1).withField("u", new double[] {1}, 1), x -> new double[] {1});
    }
}
