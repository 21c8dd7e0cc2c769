package dev.waveloom.flap.internal;

import java.util.stream.IntStream;

/** What tests of the order of convergence have in common. */
public final class ConvergenceOrder {
    private ConvergenceOrder() {}

    /** The orders shown by errors on grids of which each is twice as fine as the one before. */
    public static double[] orders(double... errors) {
        return IntStream.range(1, errors.length)
                .mapToDouble(k -> Math.log(errors[k - 1] / errors[k]) / Math.log(2))
                .toArray();
    }

    /** The greatest difference between two arrays. */
    public static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> Math.abs(a[k] - b[k]))
                .max()
                .orElseThrow();
    }

    /** An even number of steps across a span, short and long in turn; the long ones are {@code ratio} times as long. */
    public static double[] steps(double span, int count, double ratio) {
        double shorter = 2 * span / count / (1 + ratio);
        return IntStream.range(0, count)
                .mapToDouble(k -> k % 2 == 0 ? shorter : ratio * shorter)
                .toArray();
    }
}
