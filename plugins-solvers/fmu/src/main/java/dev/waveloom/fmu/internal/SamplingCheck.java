package dev.waveloom.fmu.internal;

import java.util.Arrays;
import java.util.List;

/**
 * Finds outputs that move too fast for their samples. The integrator controls its own error, but partners see only the
 * spline, and a cubic is off by about a 24th of the samples' fourth difference.
 */
final class SamplingCheck {
    /** The share of an output's range, over the whole run, by which its spline may be off. */
    private static final double LIMIT = 0.01;

    private final double[] min;
    private final double[] max;
    private final double[] error;

    SamplingCheck(double[] start) {
        min = start.clone();
        max = start.clone();
        error = new double[start.length];
    }

    /** Takes an accepted window: its start value, and its even samples. */
    void add(List<double[]> samples) {
        for (int i = 0; i < error.length; i++) {
            for (int k = 0; k < samples.size(); k++) {
                min[i] = Math.min(min[i], samples.get(k)[i]);
                max[i] = Math.max(max[i], samples.get(k)[i]);
                if (k >= 4) {
                    double difference = samples.get(k)[i]
                            - 4 * samples.get(k - 1)[i]
                            + 6 * samples.get(k - 2)[i]
                            - 4 * samples.get(k - 3)[i]
                            + samples.get(k - 4)[i];
                    error[i] = Math.max(error[i], Math.abs(difference) / 24);
                }
            }
        }
    }

    /** For each value, its spline's error as a share of its range; 0 where that is small, or is round-off. */
    double[] excess() {
        double[] shares = new double[error.length];
        Arrays.setAll(
                shares,
                i -> error[i] > LIMIT * (max[i] - min[i]) + 1e-12 * Math.abs(max[i])
                        ? error[i] / (max[i] - min[i])
                        : 0);
        return shares;
    }
}
