package dev.waveloom.fmu.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Compares what an FMU gives before and after a rollback. */
final class Agreement {
    /** An FMU's own nonlinear solver may start from another guess, and so differ a little. */
    private static final double RELATIVE = 1e-8;

    private static final double ROUND_OFF = 1e-14;
    private static final double NOISE = 1e-6;

    private Agreement() {}

    static boolean holds(double[] before, double[] after) {
        return within(before, after, ROUND_OFF);
    }

    /** Whether they agree but for the noise that an inner solver leaves in values near zero. */
    static boolean holdsRoughly(double[] before, double[] after) {
        return within(before, after, NOISE);
    }

    private static boolean within(double[] before, double[] after, double shareOfLargest) {
        double floor = shareOfLargest
                * Arrays.stream(before)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        return before.length == after.length
                && IntStream.range(0, before.length)
                        .allMatch(i -> before[i] == after[i]
                                || (Double.isFinite(before[i])
                                        && Math.abs(before[i] - after[i]) <= RELATIVE * Math.abs(before[i]) + floor));
    }
}
