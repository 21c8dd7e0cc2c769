package org.example.maxnorm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.testkit.ConvergenceCriterionContract;
import dev.waveloom.testkit.ConvergenceDriver;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class MaxNormCriterionTest extends ConvergenceCriterionContract {
    @Override
    protected ConvergenceCriterionProvider provider() {
        return new MaxNormCriterionProvider();
    }

    /** One value changes by 2⁻ᵏ in iteration k: below 10⁻³ at k = 10. The 2-norm would pass at k = 4. */
    @Test
    void holdsOneValueAmongManyToTheTolerance() {
        double[] start = new double[10_000];
        Arrays.fill(start, 1);
        start[42] = 0;

        ConvergenceDriver.Outcome outcome = new ConvergenceDriver(provider().create(context()), 1e-3, 50)
                .solve(
                        Layout.of(0, 1).withField("u", start, 1),
                        x -> Arrays.stream(x).map(value -> (1 + value) / 2).toArray());

        assertEquals(Verdict.CONVERGED, outcome.verdict());
        assertEquals(10, outcome.iterations());
        assertEquals(
                "field 'u' still changes by 0.00195 at [42.0], above its limit of 0.00100.",
                outcome.assessments().get(8).explanation());
    }
}
