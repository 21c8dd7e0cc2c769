package dev.waveloom.core.internal.engine.data;

import dev.waveloom.parallel.internal.Segments;

/** Euclidean norms that neither overflow nor underflow. They are not finite exactly when a value is not. */
public final class Norms {
    /** Sums of squares below this have lost digits to underflow. */
    private static final double MIN_SQUARE = 1e-280;

    private static final int STRIP = 1024;

    private Norms() {}

    public static double of(double[] values) {
        return of(values, 0, values.length);
    }

    /** The norm of a stretch of an array. */
    public static double of(double[] values, int from, int to) {
        return of(values, from, to, sharedSumOfSquares(values, from, to));
    }

    /** Copies an array into a stretch of another, and returns its norm. Each value comes from memory once. */
    public static double ofCopied(double[] values, double[] target, int offset) {
        double sum = Segments.sum(0, values.length, 1, (start, end, partial) -> {
            for (int from = start; from < end; from += STRIP) {
                System.arraycopy(values, from, target, offset + from, Math.min(STRIP, end - from));
            }
            partial[0] = sumOfSquares(values, start, end);
        })[0];
        return of(values, 0, values.length, sum);
    }

    /** The norm of a stretch of an array, given its plain sum of squares. */
    public static double of(double[] values, int from, int to, double sum) {
        return isAccurate(sum) ? Math.sqrt(sum) : scaled(values, from, to);
    }

    /** Whether a plain sum of squares has neither overflowed nor lost digits to underflow. */
    public static boolean isAccurate(double sum) {
        return sum > MIN_SQUARE && sum < Double.POSITIVE_INFINITY;
    }

    /** ‖a − b‖. */
    public static double distance(double[] a, double[] b) {
        double sum = Segments.sum(
                0, a.length, 1, (start, end, partial) -> partial[0] = sumOfSquaredDifferences(a, b, start, end))[0];
        if (isAccurate(sum)) {
            return Math.sqrt(sum);
        }
        double[] difference = new double[Math.min(a.length, STRIP)];
        double norm = 0;
        for (int from = 0; from < a.length; from += difference.length) {
            int length = Math.min(difference.length, a.length - from);
            for (int i = 0; i < length; i++) {
                difference[i] = a[from + i] - b[from + i];
            }
            double part = of(difference, 0, length);
            norm = from == 0 ? part : Math.hypot(norm, part);
        }
        return norm;
    }

    /** The index of the first value that is NaN or infinite, or -1. */
    public static int firstNonFinite(double[] values) {
        if (Double.isFinite(sharedSumOfSquares(values, 0, values.length))) {
            return -1;
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }

    /** Four sums of pairs at once, since one would wait for each addition before the next. */
    public static double sumOfSquares(double[] values, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i < to - 7; i += 8) {
            a += values[i] * values[i] + values[i + 4] * values[i + 4];
            b += values[i + 1] * values[i + 1] + values[i + 5] * values[i + 5];
            c += values[i + 2] * values[i + 2] + values[i + 6] * values[i + 6];
            d += values[i + 3] * values[i + 3] + values[i + 7] * values[i + 7];
        }
        for (; i < to; i++) {
            a += values[i] * values[i];
        }
        return (a + b) + (c + d);
    }

    /** {@link #sumOfSquares} of a − b, to the bit. */
    public static double sumOfSquaredDifferences(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 7; i += 8) {
            first += square(a[i] - b[i]) + square(a[i + 4] - b[i + 4]);
            second += square(a[i + 1] - b[i + 1]) + square(a[i + 5] - b[i + 5]);
            third += square(a[i + 2] - b[i + 2]) + square(a[i + 6] - b[i + 6]);
            fourth += square(a[i + 3] - b[i + 3]) + square(a[i + 7] - b[i + 7]);
        }
        for (; i < to; i++) {
            first += square(a[i] - b[i]);
        }
        return (first + second) + (third + fourth);
    }

    private static double square(double value) {
        return value * value;
    }

    private static double sharedSumOfSquares(double[] values, int from, int to) {
        return to - from <= Segments.LENGTH
                ? sumOfSquares(values, from, to)
                : Segments.sum(from, to, 1, (start, end, partial) -> partial[0] = sumOfSquares(values, start, end))[0];
    }

    private static double scaled(double[] values, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            double share = values[i] / largest;
            sum += share * share;
        }
        return Math.min(largest * Math.sqrt(sum), Double.MAX_VALUE);
    }
}
