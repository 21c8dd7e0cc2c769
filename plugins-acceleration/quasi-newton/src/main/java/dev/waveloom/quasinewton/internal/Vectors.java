package dev.waveloom.quasinewton.internal;

import dev.waveloom.parallel.internal.Segments;

/** Loops over the elements {@code from} (inclusive) to {@code to} (exclusive) of arrays. */
public final class Vectors {
    /** A sum of squares above this has lost nothing that matters to underflow. */
    private static final double SAFE_SQUARE = 1e-280;

    private Vectors() {}

    /** aᵀb. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            even += a[i] * b[i] + a[i + 2] * b[i + 2];
            odd += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            even += a[i] * b[i];
        }
        return even + odd;
    }

    /** y += factor · x. */
    public static void add(double factor, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Copies to the start of the target, on several cores. */
    public static void copy(double[] source, int offset, double[] target, int length) {
        Segments.copy(source, offset, target, 0, length);
    }

    /** x *= factor. */
    public static void scale(double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] *= factor;
        }
    }

    /** difference = a − b, where the result may be either operand. */
    public static void subtract(double[] a, double[] b, double[] difference, int from, int to) {
        for (int i = from; i < to; i++) {
            difference[i] = a[i] - b[i];
        }
    }

    /** sum = x + factor · (h − x), over the whole arrays and on several cores. */
    public static void relax(double[] x, double factor, double[] h, double[] sum) {
        Segments.forEach(0, sum.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                sum[i] = x[i] + factor * (h[i] - x[i]);
            }
        });
    }

    /** sum = x + factor · r, over the whole arrays and on several cores. */
    public static void step(double[] x, double factor, double[] r, double[] sum) {
        Segments.forEach(0, sum.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                sum[i] = x[i] + factor * r[i];
            }
        });
    }

    /** ‖x‖₂ of the whole array. */
    public static double norm(double[] x) {
        return norm(x, 0, x.length);
    }

    /** ‖x‖₂, also where its square would overflow or underflow. A long stretch is shared among the cores. */
    public static double norm(double[] x, int from, int to) {
        double square = to - from <= Segments.LENGTH
                ? dot(x, x, from, to)
                : Segments.sum(from, to, 1, (start, end, partial) -> partial[0] = dot(x, x, start, end))[0];
        return norm(x, from, to, square);
    }

    /** The same, given the plain sum of squares. */
    public static double norm(double[] x, int from, int to, double square) {
        if (square > SAFE_SQUARE && square < Double.POSITIVE_INFINITY) {
            return Math.sqrt(square);
        }
        double factor = square <= SAFE_SQUARE ? 0x1p600 : 0x1p-600;
        double scaled = 0;
        for (int i = from; i < to; i++) {
            scaled += (factor * x[i]) * (factor * x[i]);
        }
        return Math.sqrt(scaled) / factor;
    }

    /** A power of two, and so an exact factor, that brings a magnitude close to 1. */
    public static double inverseScale(double magnitude) {
        return Math.scalb(1.0, -Math.max(-1000, Math.min(1000, Math.getExponent(magnitude))));
    }
}
