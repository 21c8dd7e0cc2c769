package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.run.IterationReport;

/** How much a field changed in one iteration, in the sample that is furthest from its limit. */
record FieldResidual(String field, double absolute, double norm, double limit) implements IterationReport.Residual {
    @Override
    public double relative() {
        return norm > 0 ? absolute / norm : Math.signum(absolute);
    }

    /** Above 1 if it fails the test. */
    double excess() {
        return absolute == 0 ? 0 : absolute / limit;
    }

    boolean passes() {
        return absolute <= limit;
    }

    boolean isMeasured() {
        return Double.isFinite(limit);
    }
}
