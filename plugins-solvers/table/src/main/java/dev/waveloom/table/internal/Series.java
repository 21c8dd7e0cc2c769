package dev.waveloom.table.internal;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One column over time. Two rows of one time make a jump. Outside its rows it is constant. */
final class Series {
    enum Interpolation {
        LINEAR,
        HOLD
    }

    private final double[] times;
    private final double[] values;
    private final Interpolation interpolation;
    private final double range;

    Series(double[] times, double[] values, Interpolation interpolation) {
        this.times = times;
        this.values = values;
        this.interpolation = interpolation;
        DoubleSummaryStatistics all = DoubleStream.of(values).summaryStatistics();
        this.range = all.getMax() - all.getMin();
    }

    /**
     * The value at a time.
     *
     * @param side a time just before or just after, which says from which side a jump is met
     */
    double at(double time, double side) {
        int next = firstAfter(times, side);
        if (next == 0 || next == times.length || interpolation == Interpolation.HOLD) {
            return values[Math.max(0, next - 1)];
        }
        double share = Math.max(0, Math.min(1, (time - times[next - 1]) / (times[next] - times[next - 1])));
        return share == 1 ? values[next] : values[next - 1] + share * (values[next] - values[next - 1]);
    }

    /** How far the rows strictly between two times lie from the line that joins its values there. */
    double departure(double from, double to) {
        double first = at(from, from);
        double slope = (at(to, Math.nextDown(to)) - first) / (to - from);
        return IntStream.range(firstAfter(times, from), firstAfter(times, Math.nextDown(to)))
                .mapToDouble(k -> Math.abs(values[k] - first - slope * (times[k] - from)))
                .max()
                .orElse(0);
    }

    /** Its largest value less its least. */
    double range() {
        return range;
    }

    /** The times of its jumps, and of the kinks from which it runs straight for at least a length, on one side. */
    DoubleStream breaks(double length) {
        return IntStream.range(0, times.length)
                .filter(k -> jumpsAt(k) || bendsAt(k, length))
                .mapToDouble(k -> times[k])
                .distinct();
    }

    /** The index of the first of some sorted times that is later than a time. */
    static int firstAfter(double[] sorted, double time) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private boolean jumpsAt(int k) {
        return k > 0 && values[k] != values[k - 1] && (interpolation == Interpolation.HOLD || times[k] == times[k - 1]);
    }

    private boolean bendsAt(int k, double length) {
        double before = k == 0 ? Double.POSITIVE_INFINITY : times[k] - times[k - 1];
        double after = k == times.length - 1 ? Double.POSITIVE_INFINITY : times[k + 1] - times[k];
        double left = (values[k] - values[Math.max(0, k - 1)]) / before;
        double right = (values[Math.min(times.length - 1, k + 1)] - values[k]) / after;
        return interpolation == Interpolation.LINEAR
                && Math.max(before, after) >= length
                && Math.abs(left - right) > 1e-9 * Math.abs(left);
    }
}
