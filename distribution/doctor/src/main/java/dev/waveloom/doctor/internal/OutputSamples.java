package dev.waveloom.doctor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The samples of one output in one pass. */
final class OutputSamples {
    private final List<Double> times = new ArrayList<>();
    private final List<double[]> samples = new ArrayList<>();

    void add(double time, double[] values) {
        times.add(time);
        samples.add(values.clone());
    }

    /** The value at the window's end; empty if nothing was written. */
    double[] last() {
        return samples.isEmpty() ? new double[0] : samples.get(samples.size() - 1);
    }

    double norm() {
        return samples.stream().mapToDouble(Norms::of).max().orElse(0);
    }

    /** The largest ‖difference‖ of a sample; of the last alone, if the steps differ. Infinite for a broken pass. */
    double distance(OutputSamples other) {
        int compared = times.equals(other.times) ? samples.size() : 1;
        if (samples.size() < compared || other.samples.size() < compared) {
            return Double.POSITIVE_INFINITY;
        }
        double largest = 0;
        for (int back = 1; back <= compared; back++) {
            double[] a = samples.get(samples.size() - back);
            double[] b = other.samples.get(other.samples.size() - back);
            largest = Math.max(largest, a.length == b.length ? Norms.distance(a, b) : Double.NaN);
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    /** Whether another pass has samples of the same times and size. */
    boolean isAlignedWith(OutputSamples other) {
        return times.equals(other.times) && last().length == other.last().length;
    }

    /** The change of the last sample since another pass. */
    double[] since(OutputSamples earlier) {
        double[] change = new double[Math.min(last().length, earlier.last().length)];
        Arrays.setAll(change, i -> last()[i] - earlier.last()[i]);
        return change;
    }
}
