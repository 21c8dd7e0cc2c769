package dev.waveloom.launching.internal;

import dev.waveloom.api.PluginException;
import java.math.BigDecimal;
import java.util.function.BooleanSupplier;

/** Decides when to stop waiting for a program: it has died, it has exceeded its timeout, or the run is stopped. */
public final class Timeout {
    /** The longest wait between two looks at the program and the clock. */
    public static final long POLL_MILLIS = 50;

    private final double seconds;
    private final BooleanSupplier alive;
    private long lastActivity = System.nanoTime();

    /** The timeout is in seconds, and may be infinite. */
    public Timeout(double seconds, BooleanSupplier alive) {
        this.seconds = seconds;
        this.alive = alive;
    }

    /** What a wait throws when its thread is interrupted, with the thread's flag left set. */
    public static PluginException interrupted() {
        Thread.currentThread().interrupt();
        return new PluginException("interrupted while waiting for the program");
    }

    /** Restarts the timer, after a message from the program or to it. */
    public void reset() {
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted();
        }
        lastActivity = System.nanoTime();
    }

    /** Repeats a wait of at most {@link #POLL_MILLIS} until it succeeds. What a dead program left is still taken. */
    public void await(Attempt attempt) {
        try {
            while (true) {
                boolean wasAlive = alive.getAsBoolean();
                if (attempt.succeeds()) {
                    return;
                }
                throwIfExpired(wasAlive);
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private void throwIfExpired(boolean wasAlive) {
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted();
        }
        if (!wasAlive) {
            throw ProgramException.Disconnected.withoutReason();
        }
        if ((System.nanoTime() - lastActivity) * 1e-9 > seconds) {
            throw new ProgramException("sent no message within its timeout of "
                    + BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString() + " s");
        }
    }

    /** One short wait. */
    public interface Attempt {
        boolean succeeds() throws InterruptedException;
    }
}
