package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.run.IterationReport;

/** How much a field changed in one iteration, in the sample that is furthest from its limit. */
record FieldResidual(
        String field,
        boolean isMeasured,
        double absolute,
        double norm,
        double limit,
        double absoluteError,
        double relativeError)
        implements IterationReport.Residual {
    static FieldResidual of(FieldIterate field, Measurement found) {
        int sample = found.sample();
        return new FieldResidual(
                field.name(),
                field.isMeasured(),
                field.changeNorm(sample),
                field.norm(sample),
                found.limit(),
                found.absoluteError(),
                found.relativeError());
    }

    @Override
    public double relative() {
        return norm > 0 ? absolute / norm : Math.signum(absolute);
    }

    /** Above 1 if it fails the test. */
    double excess() {
        return absolute == 0 ? 0 : absolute / limit;
    }

    /** The size against which its residuals are compared: its limit, or its norm if the criterion gave no limit. */
    double unit() {
        return isMeasured && Double.isInfinite(limit) ? norm : limit;
    }
}
