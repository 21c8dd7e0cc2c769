package dev.waveloom.doctor.internal;

import java.util.Arrays;

/** Euclidean norms that neither overflow nor underflow. */
final class Norms {
    private Norms() {}

    static double of(double[] values) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        // A power of two, so that scaling rounds nothing.
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        double sum = 0;
        for (double value : values) {
            sum += (value * scale) * (value * scale);
        }
        return Math.sqrt(sum) / scale;
    }

    /** ‖a − b‖. */
    static double distance(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return of(difference);
    }
}
