package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.Context;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;

/** Offers {@link ResidualCriterion}. */
public final class ResidualCriterionProvider implements ConvergenceCriterionProvider {
    @Override
    public String name() {
        return "residual";
    }

    @Override
    public String summary() {
        return "Bounds each field's change in an iteration, relative to the field's norm";
    }

    @Override
    public ConvergenceCriterion create(Context context) {
        return new ResidualCriterion(context);
    }
}
