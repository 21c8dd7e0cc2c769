package dev.waveloom.time.internal;

import dev.waveloom.api.interpolation.Samples;

/**
 * Keeps each Bézier piece between the samples at its ends, but for a bulge that the curvature on both sides confirms.
 * A smooth extremum so keeps its order, and a jump or a kink does not ring. It acts on each value alone.
 */
final class OvershootLimiter {
    private OvershootLimiter() {}

    /** Clips the inner control points of the window's pieces. */
    static void limit(Samples samples, int degree, double[][] points) {
        int last = samples.count() - 1;
        if (last < 3) {
            return; // There is one curvature at most, and no other to confirm it.
        }
        for (int k = samples.borrowed(); k < last; k++) {
            // The first and the last step have a curvature at one end only, and take the next as well.
            int centre = Math.max(1, Math.min(last - 2, k));
            double size = samples.time(k + 1) - samples.time(k);
            double[] start = samples.values(k);
            double[] end = samples.values(k + 1);
            for (int i = 0; i < start.length; i++) {
                double before = curvature(samples, centre, i, size);
                double after = curvature(samples, centre + 1, i, size);
                double low = Math.min(start[i], end[i]) - Math.max(0, Math.min(before, after));
                double high = Math.max(start[i], end[i]) - Math.min(0, Math.max(before, after));
                for (int p = 1; p < degree; p++) {
                    double[] point = points[(k - samples.borrowed()) * degree + p];
                    point[i] = Math.max(low, Math.min(high, point[i]));
                }
            }
        }
    }

    /** The second divided difference round a sample, with time in units of a step. */
    private static double curvature(Samples samples, int k, int i, double unit) {
        double left = (samples.time(k) - samples.time(k - 1)) / unit;
        double right = (samples.time(k + 1) - samples.time(k)) / unit;
        double middle = samples.values(k)[i];
        return ((samples.values(k + 1)[i] - middle) / right - (middle - samples.values(k - 1)[i]) / left)
                / (left + right);
    }
}
