package dev.waveloom.study.run;

import java.util.List;

/** Hears a study's events. Several threads may call it at once. */
public interface StudyListener {
    /** So many of the study's runs have been validated. */
    default void validated(int done, int total) {}

    /** A line for people: how many runs there are, or which Slurm job has them. */
    default void announced(String line) {}

    /** The study is valid, and so many runs are about to start. The others are finished, or cannot start. */
    default void started(int runs) {}

    /** A run on this machine has covered a share of its time span, from 0 to 1. */
    default void runAdvanced(String run, double share) {}

    /** Something may spoil the results of a run. */
    default void runWarned(String run, String message) {}

    /** A run has ended. */
    default void runEnded(RunOutcome outcome) {}

    /** Something may spoil the study as a whole, or several of its runs. */
    default void warned(String message) {}

    /** The study was cancelled, and leaves these Slurm jobs running. Each is a number, with any {@code ;cluster} that sbatch gave it. Running the study again attaches to them. */
    default void detached(List<String> jobs) {}
}
