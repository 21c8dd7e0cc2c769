package dev.waveloom.run;

import java.util.List;

/** Hears a run's events, one at a time. An exception from it fails the run. */
public interface Listener {
    /** The solvers are ready. The lines say, for people, what the run will do. */
    default void started(List<String> plan) {}

    /** Every solver has crossed the window once more. */
    default void iterated(IterationReport iteration) {}

    /** A window was accepted, or has failed for good. */
    default void windowEnded(WindowReport window) {}

    /** Something may spoil the results. This may come from another thread, and before {@link #started}. */
    default void warned(String message) {}
}
