package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.Optional;
import java.util.stream.IntStream;

/** The range within which a field's readers are given its values. Either end may be infinite. */
public record Bounds(double min, double max) {
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Control points stay so many units in the last place inside, since a reader's sum of them rounds. */
    private static final int MARGIN = 16;

    public boolean isBounded() {
        return Double.isFinite(min) || Double.isFinite(max);
    }

    /** A way to a reader's mesh that then clips each value. */
    Optional<MeshTransfer> after(Optional<MeshTransfer> transfer) {
        if (!isBounded()) {
            return transfer;
        }
        return Optional.of(transfer.orElse(MeshTransfer.COPY).andThen(values -> clip(values, min, max)));
    }

    /**
     * A spline that stays within the bounds: the given one if its coefficients do, and else its Bézier pieces with
     * clipped control points. A piece lies in the convex hull of those, also for a program that evaluates it itself.
     * The pieces end at the samples, so that it still passes through them.
     */
    PiecewisePolynomial enclose(PiecewisePolynomial spline, Samples samples) {
        if (!isBounded()) {
            return spline;
        }
        double low = min == 0 || Double.isInfinite(min) ? min : min + MARGIN * Math.ulp(min);
        double high = max == 0 || Double.isInfinite(max) ? max : max - MARGIN * Math.ulp(max);
        if (IntStream.range(0, spline.count()).allMatch(j -> isWithin(spline.coefficient(j), low, high))) {
            return spline;
        }
        PiecewisePolynomial pieces = BezierForm.of(spline, samples);
        for (int j = 0; j < pieces.count(); j++) {
            clip(pieces.coefficient(j), low, high);
        }
        return pieces;
    }

    private static boolean isWithin(double[] values, double low, double high) {
        for (double value : values) {
            if (value < low || value > high) {
                return false;
            }
        }
        return true;
    }

    private static void clip(double[] values, double low, double high) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(low, Math.min(high, values[i]));
        }
    }
}
