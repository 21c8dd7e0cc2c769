package dev.waveloom.core.internal.engine;

import dev.waveloom.run.Status;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops a run from any thread. Only threads that are inside a solver are interrupted, so that no result file is ever
 * caught half written.
 */
public final class Cancellation {
    private final Set<Thread> inSolvers = new HashSet<>();
    private volatile @Nullable RunFailure cause;

    /** Stops the run as a signal does. This outranks other causes, since the signal may have ended a program too. */
    public synchronized void interrupt() {
        cause = null;
        cancel(new RunFailure(Status.INTERRUPTED, "interrupted"));
    }

    /** Stops the run, unless it is stopping already. */
    public synchronized void cancel(RunFailure why) {
        if (cause == null) {
            cause = why;
            inSolvers.forEach(Thread::interrupt);
        }
    }

    public Optional<RunFailure> cause() {
        return Optional.ofNullable(cause);
    }

    public boolean isInterrupted() {
        return cause().filter(why -> why.status() == Status.INTERRUPTED).isPresent();
    }

    /** Throws if the run is to stop. */
    public void check() {
        RunFailure why = cause;
        if (why != null) {
            throw why;
        }
    }

    /** Makes a call into a solver, which may wait for a long time. */
    public <R> R during(Supplier<R> call) {
        synchronized (this) {
            noteCallersInterrupt();
            check();
            inSolvers.add(Thread.currentThread());
        }
        try {
            return call.get();
        } finally {
            synchronized (this) {
                inSolvers.remove(Thread.currentThread());
                noteCallersInterrupt();
            }
        }
    }

    /** An interrupt that we did not send comes from the program that embeds the run. */
    private void noteCallersInterrupt() {
        if (Thread.interrupted() && cause == null) {
            interrupt();
        }
    }
}
