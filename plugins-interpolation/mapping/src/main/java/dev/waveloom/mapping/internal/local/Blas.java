package dev.waveloom.mapping.internal.local;

/** Operations on short vectors, from a given index to the end. A library's call would cost more than they do. */
final class Blas {
    private Blas() {}

    static double dot(double[] x, double[] y, int from) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < x.length; i += 2) {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }
        return i < x.length ? even + odd + x[i] * y[i] : even + odd;
    }

    /** y += a x. */
    static void axpy(double a, double[] x, double[] y, int from) {
        for (int i = from; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    static void scale(double a, double[] x, int from) {
        for (int i = from; i < x.length; i++) {
            x[i] *= a;
        }
    }

    static double absoluteSum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += Math.abs(value);
        }
        return sum;
    }
}
