package dev.waveloom.core.internal.engine.data;

/** Euclidean norms that neither overflow nor underflow. They are not finite exactly when a value is not. */
public final class Norms {
    /** Sums of squares below this have lost digits to underflow. */
    private static final double MIN_SQUARE = 1e-280;

    private Norms() {}

    public static double of(double[] values) {
        return of(values, 0, values.length);
    }

    /** The norm of a stretch of an array. */
    public static double of(double[] values, int from, int to) {
        return of(values, from, to, sumOfSquares(values, from, to));
    }

    /** The norm of a stretch of an array, given its plain sum of squares. */
    public static double of(double[] values, int from, int to, double sum) {
        return sum > MIN_SQUARE && sum < Double.POSITIVE_INFINITY ? Math.sqrt(sum) : scaled(values, from, to);
    }

    /** ‖a − b‖. */
    public static double distance(double[] a, double[] b) {
        double[] difference = new double[Math.min(a.length, 1024)];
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
        if (Double.isFinite(sumOfSquares(values, 0, values.length))) {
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
