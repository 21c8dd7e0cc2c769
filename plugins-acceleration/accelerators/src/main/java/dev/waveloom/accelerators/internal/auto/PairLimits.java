package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.acceleration.Layout;

/** How many secant pairs of each kind are kept. */
record PairLimits(int measured, int implied) {
    private static final int MAX_MEASURED = 100;
    private static final int MAX_IMPLIED = 150;

    /** Implied pairs cost as much as measured ones and teach less, so a large interface has few or none. */
    private static final MemoryBudget FOR_IMPLIED = MemoryBudget.ofMegabytes(32);

    /** Twice as many pairs as x has values, and these, span it with enough to spare. */
    private static final int SPARE = 16;

    static PairLimits of(VectorHistory history, Layout layout, MemoryBudget budget) {
        long bytes = 2 * history.bytes(layout);
        int useful = (int) Math.min(MAX_IMPLIED, SPARE + 2L * layout.size());
        int measured = budget.count(bytes, 2, Math.min(MAX_MEASURED, useful));
        return new PairLimits(
                measured, budget.less((double) bytes * measured).count(bytes, 0, FOR_IMPLIED.count(bytes, 0, useful)));
    }

    /** The most that one pair may imply, so that those of several fit. */
    int delays() {
        return implied / 4;
    }
}
