package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Measurement;

/** The change of one sample in one iteration, with the sample's norm and the limit of {@link ResidualCriterion}. */
record SampleResidual(Measurement measurement, boolean isIterated, double change, double norm) {
    /** The share of a field's peak below which a change is round-off. */
    private static final double FLOOR = 1e-13;

    /** The sample of a field that is furthest from its limit. */
    static SampleResidual worstOf(FieldIterate field) {
        SampleResidual worst = of(field, field.firstMeasuredSample());
        for (int k = field.firstMeasuredSample() + 1; k < field.count(); k++) {
            SampleResidual next = of(field, k);
            worst = next.excess() >= worst.excess() ? next : worst;
        }
        return worst;
    }

    private static SampleResidual of(FieldIterate field, int sample) {
        double norm = field.norm(sample);
        double limit = field.isMeasured()
                ? field.absoluteTolerance() + field.tolerance() * norm + FLOOR * field.peak()
                : Double.POSITIVE_INFINITY;
        return new SampleResidual(
                Measurement.of(field, sample, limit), field.isIterated(), field.changeNorm(sample), norm);
    }

    double limit() {
        return measurement.limit();
    }

    boolean passes() {
        return change <= limit();
    }

    private double excess() {
        return change == 0 ? 0 : change / limit();
    }
}
