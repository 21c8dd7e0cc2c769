package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.Context;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.control.internal.error.ErrorCriterion;

/** Offers {@link ErrorCriterion}. */
public final class ErrorCriterionProvider implements ConvergenceCriterionProvider {
    @Override
    public String name() {
        return "error";
    }

    @Override
    public String summary() {
        return "Bounds an estimate of each field's error, relative to how far the field moves in the window";
    }

    @Override
    public double defaultTolerance() {
        return 1e-4;
    }

    @Override
    public ConvergenceCriterion create(Context context) {
        return new ErrorCriterion(
                context,
                iterate ->
                        iterate.fields().stream().map(SampleResidual::worstOf).allMatch(SampleResidual::passes));
    }
}
