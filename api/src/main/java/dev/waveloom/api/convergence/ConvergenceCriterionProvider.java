package dev.waveloom.api.convergence;

import dev.waveloom.api.Context;
import dev.waveloom.api.Provider;

/** Offers a {@link ConvergenceCriterion} as a {@code type} for {@code [convergence]}. */
public interface ConvergenceCriterionProvider extends Provider<ConvergenceCriterion, Context> {
    /** The {@code coupling.tolerance} of a case that gives none. */
    default double defaultTolerance() {
        return 1e-5;
    }
}
