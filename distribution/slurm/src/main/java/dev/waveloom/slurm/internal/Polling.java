package dev.waveloom.slurm.internal;

import java.time.Duration;

/** How often to ask Slurm about a job, and how long to bear with a controller that does not answer. */
public final class Polling {
    /** How long a network file system may hide what a node has written. */
    public static final Duration FILE_DELAY = Duration.ofSeconds(60);

    /** The pause grows with the wait, to spare the cluster's controller. */
    private static final long WAIT_PER_PAUSE = 10;

    private static final long MIN_PAUSE_MILLIS = 500;
    private static final long MAX_PAUSE_MILLIS = 30_000;
    private static final Duration MAX_OUTAGE = Duration.ofHours(1);

    private final long began = System.nanoTime();
    private long failingSince;
    private boolean failing;

    public long pauseMillis() {
        long pause = Duration.ofNanos(System.nanoTime() - began).toMillis() / WAIT_PER_PAUSE;
        return Math.max(MIN_PAUSE_MILLIS, Math.min(pause, MAX_PAUSE_MILLIS));
    }

    public void succeeded() {
        failing = false;
    }

    /** Notes a failure, and returns whether to stop asking. */
    public boolean givesUpAfter(SlurmException failure) {
        if (!failing) {
            failingSince = System.nanoTime();
            failing = true;
        }
        return failure.isMissing() || System.nanoTime() - failingSince > MAX_OUTAGE.toNanos();
    }
}
