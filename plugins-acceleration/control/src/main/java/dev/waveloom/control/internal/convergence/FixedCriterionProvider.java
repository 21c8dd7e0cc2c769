package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.control.internal.Stateless;
import java.util.List;

/** Offers the criterion that accepts every window after the same number of iterations, and tests nothing. */
public final class FixedCriterionProvider implements ConvergenceCriterionProvider {
    private static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", "Number of iterations of every window; at most coupling.max-iterations")
            .atLeast(1);

    private record FixedCriterion(int iterations) implements ConvergenceCriterion, Stateless {
        @Override
        public Assessment assess(Iterate iterate) {
            if (iterate.number() >= iterations) {
                return Assessment.of(Verdict.FIXED, List.of());
            }
            return Assessment.of(Verdict.CONTINUE, List.of())
                    .withExplanation("the criterion asks for " + iterations + " iterations, but the window ended after "
                            + iterate.number() + "; raise coupling.max-iterations to at least " + iterations + ".");
        }
    }

    @Override
    public String name() {
        return "fixed";
    }

    @Override
    public String summary() {
        return "The same number of iterations in every window, with no test";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ITERATIONS);
    }

    @Override
    public ConvergenceCriterion create(Context context) {
        return new FixedCriterion(context.options().get(ITERATIONS));
    }
}
