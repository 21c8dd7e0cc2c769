package dev.waveloom.control.internal.error;

import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.control.internal.error.FieldError.Limit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The errors of all measured fields after one iteration, and the grounds on which they may be accepted. */
final class FieldErrors {
    private final ErrorEstimator estimator;
    private final WindowProgress progress;
    private final List<FieldError> errors;

    FieldErrors(
            ErrorEstimator estimator,
            WindowProgress progress,
            ToDoubleFunction<TrackedField> error,
            ToDoubleFunction<TrackedField> attainable) {
        this.estimator = estimator;
        this.progress = progress;
        errors = estimator.fields().stream()
                .filter(TrackedField::isMeasured)
                .map(field -> new FieldError(field, error.applyAsDouble(field), attainable.applyAsDouble(field)))
                .toList();
    }

    List<FieldError> all() {
        return errors;
    }

    /** Whether each meets its tolerance, or is as near to that as noise allows. */
    boolean pass() {
        return (areAsSmallAsPossible() && couldBeNoise()) || areHeldByFieldAtRest();
    }

    /**
     * An error as large as the signal is no noise, but a jump of H or a runaway. Only a field that is zero may be lost
     * in it, beside one that is not.
     */
    boolean couldBeNoise() {
        return errors.stream().anyMatch(error -> error.isSmall(Limit.NOISE))
                && errors.stream().allMatch(error -> error.isSmall(Limit.NOISE) || isZero(error));
    }

    /** Whether they are small enough for a window that gets no closer. */
    boolean areTolerable() {
        return errors.stream().allMatch(error -> error.isSmall(Limit.STALL));
    }

    boolean areRoundOff() {
        return errors.stream()
                .allMatch(error -> error.meetsTolerance()
                        || error.error() <= RoundOff.of(error.field().size()));
    }

    /** The worst that misses its tolerance by more than double precision explains. */
    Optional<FieldError> worstShortfall() {
        return errors.stream()
                .filter(error -> !error.meetsTolerance() && !estimator.isRoundOff(error.field(), error.error()))
                .max(Comparator.comparingDouble(
                        error -> error.error() / error.field().scale()));
    }

    /** One that is large although the residual can get no smaller. */
    Optional<FieldError> undetermined() {
        return errors.stream()
                .filter(error -> estimator.hasEstimate() && areAsSmallAsPossible() && !error.isSmall(Limit.NOISE))
                .findFirst();
    }

    List<Measurement> measurements(Iterate iterate) {
        return errors.stream()
                .map(error -> measurement(iterate.fields().get(error.field().index()), error))
                .toList();
    }

    private boolean areAsSmallAsPossible() {
        return errors.stream().allMatch(FieldError::isAsSmallAsPossible);
    }

    /** The round-off of a field at rest is left out of the estimate, yet may be what keeps another from improving. */
    private boolean areHeldByFieldAtRest() {
        return progress.stalled() >= NoiseProbe.FIRST_DELAY
                && estimator.norm().hasFieldAtRest()
                && worstShortfall().isEmpty();
    }

    private boolean isZero(FieldError error) {
        return error.field().isZeroWithin(error.error()) && !progress.hasGrown(error.field());
    }

    /** The limit is the change at which, all else being in proportion, the error would pass. */
    private Measurement measurement(FieldIterate field, FieldError error) {
        int worst = field.firstMeasuredSample();
        for (int k = worst + 1; k < field.count(); k++) {
            worst = field.changeNorm(k) >= field.changeNorm(worst) ? k : worst;
        }
        double limit = error.limit() * Math.min(1, field.changeNorm(worst) / error.error());
        double allowed = error.field().allowed();
        return estimator.withError(
                Measurement.of(field, worst, limit > 0 ? limit : allowed), error.field(), error.error());
    }
}
