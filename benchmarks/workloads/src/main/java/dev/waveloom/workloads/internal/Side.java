package dev.waveloom.workloads.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;

/** The two solvers of a workload, and what they have in common. */
enum Side {
    A,
    B;

    static final Option<Side> OPTION = Option.choice("side", "A writes f, and B reads it", Side.class);

    static final Option<Integer> SIZE =
            Option.integer("size", "Vertices of the interface").atLeast(1);

    static final double GOLDEN = 0.6180339887498949;

    static double frac(double y) {
        return y - Math.floor(y);
    }

    /** Reports the present time on the monotonic clock, which other processes share. */
    static void reportTime(Context context, String event) {
        context.metric(event + "_wall", System.nanoTime() / 1e9);
    }
}
