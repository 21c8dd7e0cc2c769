package dev.waveloom.cli.internal.study.run;

import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.run.Listener;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Runs jobs in this process, from any number of threads, until it is stopped. */
public final class Runner {
    private final Set<Cancellation> underWay = new HashSet<>();
    private boolean stopped;

    /** The outcome; none if the runner was stopped before this run's turn. */
    public Optional<Outcome> run(CaseRunner job, RunFolder folder, Listener listener) {
        Cancellation brake = new Cancellation();
        synchronized (this) {
            if (stopped) {
                return Optional.empty();
            }
            underWay.add(brake);
        }
        try {
            return Optional.of(folder.run(job, listener, brake));
        } finally {
            synchronized (this) {
                underWay.remove(brake);
            }
        }
    }

    /** Interrupts the runs that are under way, and starts no more. */
    public synchronized void stop() {
        stopped = true;
        underWay.forEach(Cancellation::interrupt);
    }

    public synchronized boolean isStopped() {
        return stopped;
    }
}
