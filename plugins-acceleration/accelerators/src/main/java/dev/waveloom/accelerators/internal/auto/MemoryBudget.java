package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.Option;

/** What a history may take. It does not depend on the machine, so neither do the results. */
record MemoryBudget(double bytes) {
    static Option<Double> option(double megabytes) {
        return Option.real(
                        "memory",
                        "Maximum size of the history in megabytes; a large interface then keeps fewer vectors")
                .greaterThan(0)
                .withDefault(megabytes);
    }

    static MemoryBudget ofMegabytes(double megabytes) {
        return new MemoryBudget(1e6 * megabytes);
    }

    MemoryBudget less(double taken) {
        return new MemoryBudget(bytes - taken);
    }

    /** How many things of a size fit, within bounds. */
    int count(long bytesOfEach, int min, int max) {
        return (int) Math.max(min, Math.min(max, bytes / bytesOfEach));
    }
}
