package org.example.maxnorm;

import dev.waveloom.api.Context;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;

/** Offers {@link MaxNormCriterion} to case files. Waveloom checks the options against these declarations. */
public final class MaxNormCriterionProvider implements ConvergenceCriterionProvider {
    @Override
    public String name() {
        return "max-norm";
    }

    @Override
    public String summary() {
        return "Tests the change between two iterations in the maximum norm";
    }

    @Override
    public ConvergenceCriterion create(Context context) {
        return new MaxNormCriterion();
    }
}
