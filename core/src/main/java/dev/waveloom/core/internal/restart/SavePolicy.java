package dev.waveloom.core.internal.restart;

import dev.waveloom.core.internal.engine.Cancellation;

/** When one run writes restart files beyond those of {@code output.restart-every}, and whether it stops after the next. */
public final class SavePolicy {
    /** The time between two saves, over the time that one takes. */
    private static final long INTERVAL_PER_COST = 50;

    private static final long MIN_INTERVAL_NANOS = 5_000_000_000L;

    private final boolean often;
    private final Cancellation cancellation;
    private volatile boolean suspended;
    private boolean possible;
    private long due = System.nanoTime();

    /** With {@code often}, the run is saved after its first window, and then as often as costs 2% of its time. */
    public SavePolicy(boolean often, Cancellation cancellation) {
        this.often = often;
        this.cancellation = cancellation;
    }

    /** Asks, from any thread, for a save and then a stop. */
    public void suspend() {
        suspended = true;
    }

    /** Whether the run is on its way to such a stop. */
    public boolean isSuspending() {
        return suspended && possible;
    }

    boolean savesOften() {
        return often;
    }

    void allPartsCanBeSaved() {
        possible = true;
    }

    boolean isDue() {
        return suspended || (often && System.nanoTime() - due >= 0);
    }

    /** Saves, and stops the run if that was asked for and it has windows left. */
    void save(Runnable writeFile, boolean finished) {
        long began = System.nanoTime();
        writeFile.run();
        long now = System.nanoTime();
        due = now + Math.max(MIN_INTERVAL_NANOS, INTERVAL_PER_COST * (now - began));
        if (suspended && !finished) {
            cancellation.interrupt();
        }
    }
}
