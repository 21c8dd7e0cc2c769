package dev.waveloom.study.run;

import dev.waveloom.input.internal.text.Words;

/** How a run of a study ended, or why there is none. */
public enum RunStatus {
    /** It reached its end, and every window converged. */
    CONVERGED,
    /** A window did not converge. */
    NOT_CONVERGED,
    /** A solver or another plugin failed, or its Slurm task was lost. */
    FAILED,
    /** Stopped part of the way, or before its turn. */
    INTERRUPTED,
    /** A type that {@code "*"} stands for refuses the case. */
    SKIPPED;

    /** The word in {@code results.csv}. */
    @Override
    public String toString() {
        return Words.kebab(this);
    }
}
