package dev.waveloom.slurm.internal.run;

/** Hears what a user is to be told of a run's job. */
public interface JobListener {
    /** A line for standard output. */
    void announced(String line);

    /** A line for standard error, such as one of the job's own. */
    void noted(String line);

    void warned(String message);

    /** Why the job ends before the run has. */
    void failed(String message);

    /** The job waits in the queue, for a time that says nothing of the run's pace. */
    void queued();

    /** The run has got so far, from 0 to 1. */
    void progressed(double share, String place);
}
