package dev.waveloom.control.internal.error;

import java.util.List;
import java.util.Optional;

/** How the iteration of one window has gone: whether it has stalled, run away, or followed a collapse. */
final class WindowProgress {
    /** A field has grown if it is this many times as large as in the first iterations. */
    private static final double GROWTH = 10;

    /** A field has collapsed if its change is this many times its norm at the window's end. */
    private static final double COLLAPSE = 10;

    /** The maximum number of iterations, and of those in a row without progress, spent on what a collapse has left. */
    private static final int MAX_REFINEMENTS = 20;

    private static final int MAX_STALLED_REFINEMENTS = 5;

    private int iterations;
    private List<Observation> first = List.of();
    private double[] earlySizes = {};
    private List<Observation> best = List.of();
    private int stalled;
    private int refinements;

    void note(ErrorEstimator estimator) {
        List<Observation> latest = estimator.latest();
        if (++iterations == 1) {
            first = latest;
            earlySizes = new double[latest.size()];
        }
        for (int f = 0; f < earlySizes.length; f++) {
            if (iterations <= 2 || earlySizes[f] == 0) {
                earlySizes[f] = Math.max(earlySizes[f], latest.get(f).size());
            }
        }
        ResidualNorm norm = estimator.norm();
        if (best.isEmpty()
                || norm.of(TrackedField::residual)
                        < norm.of(field -> best.get(field.index()).residualNorm()) / 2) {
            best = latest;
            stalled = 0;
        } else {
            stalled++;
        }
    }

    /** The number of iterations since the residual last halved. */
    int stalled() {
        return stalled;
    }

    boolean hasGrown(TrackedField field) {
        return field.size() > GROWTH * earlySizes[field.index()];
    }

    /**
     * The explanation, if the residual may have vanished only because the fields have grown until some solver rounds it
     * away. Every field that had a residual must show that, since one of them may have been mere round-off at first.
     */
    Optional<String> runaway(List<TrackedField> fields) {
        double precision = fields.stream()
                .filter(field -> field.size() > RoundOff.UNDERFLOW)
                .mapToDouble(field -> field.rounding() / field.size())
                .max()
                .orElse(0);
        List<TrackedField> unsolved =
                fields.stream().filter(field -> firstResidual(field) > 0).toList();
        if (!unsolved.stream()
                .allMatch(field -> hasGrown(field) && GROWTH * precision * field.size() > firstResidual(field))) {
            return Optional.empty();
        }
        return unsolved.stream()
                .findFirst()
                .map(field -> Explanations.runaway(field, iterations, firstResidual(field)));
    }

    /**
     * Whether to go on although the tolerance is met. A field that falls by many orders would be judged against that
     * fall alone, so it is also held to what is left of it. That may be zero, which no iteration resolves; hence the
     * limits.
     */
    boolean refinesCollapse(List<FieldError> errors) {
        return stalled < MAX_STALLED_REFINEMENTS
                && errors.stream().anyMatch(this::hidesRemainder)
                && refinements++ < MAX_REFINEMENTS;
    }

    private boolean hidesRemainder(FieldError error) {
        TrackedField field = error.field();
        double limit =
                field.allowed(Math.min(field.scale(), COLLAPSE * field.latest().endSize())) + error.attainable();
        // The solvers' round-off is often that of the value from which the field fell.
        boolean isRoundOff = stalled > 0 && error.error() <= 100 * PrecisionDetector.DOUBLE * field.scale();
        return error.error() > limit && !isRoundOff && field.latest().endSize() > 0;
    }

    private double firstResidual(TrackedField field) {
        return first.get(field.index()).residualNorm();
    }
}
