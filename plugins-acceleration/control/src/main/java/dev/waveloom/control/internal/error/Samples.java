package dev.waveloom.control.internal.error;

import java.util.Arrays;

/** The {@linkplain Sketch sketches} of a field's samples in one iteration. Its norm is the largest 2-norm of a sample. */
record Samples(double[] times, double[][] values) {
    /** A sum of squares between this and its inverse has neither underflowed nor overflowed. */
    private static final double SAFE_SQUARE = 1e-280;

    double norm() {
        double norm = 0;
        for (double[] sample : values) {
            norm = Math.max(norm, norm(sample));
        }
        return norm;
    }

    /** The sample at the window's end. */
    double[] end() {
        return values[values.length - 1];
    }

    /** The samples from one on. */
    Samples from(int first) {
        return first == 0
                ? this
                : new Samples(
                        Arrays.copyOfRange(times, first, times.length),
                        Arrays.copyOfRange(values, first, values.length));
    }

    /** This plus factor · other. On two time grids it is the window's end alone, which needs no interpolation. */
    Samples plus(double factor, Samples other) {
        if (!Arrays.equals(times, other.times)) {
            return new Samples(
                    new double[] {times[times.length - 1]}, new double[][] {sum(end(), factor, other.end())});
        }
        double[][] sums = new double[values.length][];
        Arrays.setAll(sums, k -> sum(values[k], factor, other.values[k]));
        return new Samples(times, sums);
    }

    /** The norm of the difference, or a lower bound if the time grids differ. */
    double distance(Samples other) {
        double distance = plus(-1, other).norm();
        return Arrays.equals(times, other.times) ? distance : Math.max(distance, Math.abs(norm() - other.norm()));
    }

    /** The norm after adding one vector to every sample. */
    double normWith(double[] offset) {
        double norm = 0;
        for (double[] sample : values) {
            norm = Math.max(norm, norm(sum(sample, 1, offset)));
        }
        return norm;
    }

    static double[] sum(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    private static double norm(double[] vector) {
        double square = sumOfSquares(vector);
        if (square > SAFE_SQUARE && square < 1 / SAFE_SQUARE) {
            return Math.sqrt(square);
        }
        double factor = square < 1 ? 0x1p600 : 0x1p-600;
        return Math.sqrt(sumOfSquares(sum(new double[vector.length], factor, vector))) / factor;
    }

    /** In four sums, which the processor can add at once. */
    private static double sumOfSquares(double[] v) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < v.length; i += 4) {
            a += v[i] * v[i];
            b += v[i + 1] * v[i + 1];
            c += v[i + 2] * v[i + 2];
            d += v[i + 3] * v[i + 3];
        }
        for (; i < v.length; i++) {
            a += v[i] * v[i];
        }
        return (a + b) + (c + d);
    }
}
