package dev.waveloom.study.internal.run;

import dev.waveloom.Simulation;
import dev.waveloom.run.Listener;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Runs cases in this process, from any number of threads, until it is stopped. */
public final class LocalRunner {
    private final Set<Simulation> underWay = new HashSet<>();
    private boolean stopped;

    /** The outcome; none if the runner was stopped before this run's turn. */
    public Optional<RunSummary> run(Simulation simulation, RunFolder folder, Listener listener) {

        synchronized (this) {
            if (stopped) {
                return Optional.empty();
            }
            underWay.add(simulation);
        }
        try {
            return Optional.of(folder.run(simulation, listener));
        } finally {
            synchronized (this) {
                underWay.remove(simulation);
            }
        }
    }

    /** Interrupts the runs that are under way, and starts no more. */
    public synchronized void stop() {
        stopped = true;
        underWay.forEach(Simulation::cancel);
    }

    public synchronized boolean isStopped() {
        return stopped;
    }
}
