package dev.waveloom.api.acceleration;

import dev.waveloom.api.Provider;

/** Offers an {@link Accelerator} as a {@code type} for {@code [acceleration]}. */
public interface AcceleratorProvider extends Provider<Accelerator, AcceleratorContext> {
    /** The type of predictor for a case that names none. */
    default String defaultPredictor() {
        return "constant";
    }

    /** The type of convergence criterion for a case that names none. */
    default String defaultCriterion() {
        return "residual";
    }
}
