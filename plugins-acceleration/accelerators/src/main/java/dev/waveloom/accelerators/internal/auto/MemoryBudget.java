package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.Option;
import dev.waveloom.api.acceleration.Layout;

/** The number of vectors that a history may hold. It does not depend on the machine, so neither do the results. */
record MemoryBudget(double megabytes) {
    static Option<Double> option(double megabytes) {
        return Option.real(
                        "memory",
                        "Maximum size of the history in megabytes; a large interface then keeps fewer vectors")
                .greaterThan(0)
                .withDefault(megabytes);
    }

    /** How many vectors of a layout fit, within bounds. */
    int vectors(Layout layout, int min, int max) {
        double fit = megabytes * 1e6 / Double.BYTES / Math.max(1, layout.size());
        return (int) Math.max(min, Math.min(max, fit));
    }
}
