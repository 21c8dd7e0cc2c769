package dev.waveloom.core.internal.engine;

import dev.waveloom.input.internal.text.Words;

/**
 * One window.
 *
 * @param number from 1
 * @param size its nominal length, which {@code end - start} matches only to round-off
 */
public record TimeWindow(int number, double start, double end, double size) {
    /** Stands in before the first window. */
    public static final TimeWindow NONE = new TimeWindow(0, 0, 1, 1);
    /** The distance within which two times count as one: what a solver's summed steps can be off by. */
    public double slack() {
        return 1e-9 * size + 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
    }

    /** The time at a fraction of the window. */
    public double time(double fraction) {
        return fraction == 1 ? end : start + fraction * size;
    }

    /** The fraction of the window at a time. */
    public double fraction(double time) {
        return time == end ? 1 : (time - start) / size;
    }

    @Override
    public String toString() {
        return "window " + number + " (t = " + Words.exact(start) + " to " + Words.exact(end) + ")";
    }
}
