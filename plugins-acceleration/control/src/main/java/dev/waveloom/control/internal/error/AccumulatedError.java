package dev.waveloom.control.internal.error;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/** Adds up one field's errors over the windows that were accepted although the error was comparable to the change. */
final class AccumulatedError {
    /** A window is unresolved if its error is above this fraction of the field's change in it. */
    private static final double UNRESOLVED = 0.1;

    /** The errors of such windows matter once their sum is above this fraction of the field's range. */
    private static final double SIGNIFICANT = 0.1;

    /** Errors below this fraction of a field's size never matter. */
    private static final double NEGLIGIBLE = 1e-8;

    /** Errors below this fraction of a field's size do not matter if rounding explains them, or if it is at rest. */
    private static final double JITTER = 1e-4;

    /** A field is at rest if its range is below this many times its largest change, and half of its path. */
    private static final double DRIFT = 3;

    private double sum;
    private double largestOverSize;
    private double largestChange;
    private double path;

    void addWindow(TrackedField field, ErrorEstimator estimator) {
        largestChange = Math.max(largestChange, field.latest().change());
        path += field.latest().change();
        double error = estimator.error(field);
        double rounding = Math.min(estimator.attainable(field, false), JITTER * field.size());
        if (error > UNRESOLVED * field.scale() + field.allowed(0) + rounding && !estimator.isRoundOff(field, error)) {
            sum += error;
            largestOverSize = Math.max(largestOverSize, error / field.size());
        }
    }

    double sum() {
        return sum;
    }

    boolean matters(double range) {
        boolean isAtRest = largestOverSize < JITTER && range < Math.min(DRIFT * largestChange, path / 2);
        return sum > SIGNIFICANT * range && largestOverSize > NEGLIGIBLE && !isAtRest;
    }

    void save(StateWriter state) {
        state.putDouble("sum", sum);
        state.putDouble("largest-over-size", largestOverSize);
        state.putDouble("largest-change", largestChange);
        state.putDouble("path", path);
    }

    void load(StateReader state) {
        sum = state.getDouble("sum");
        largestOverSize = state.getDouble("largest-over-size");
        largestChange = state.getDouble("largest-change");
        path = state.getDouble("path");
    }
}
