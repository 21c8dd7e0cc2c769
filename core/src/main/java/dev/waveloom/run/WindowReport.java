package dev.waveloom.run;

/** A window that has ended. Immutable, and implemented by Waveloom. */
public interface WindowReport {
    /** Its number, from 1. */
    int window();

    /** The time at which it starts. */
    double start();

    /** The time at which it ends. */
    double end();

    /** The passes that it took, those with a rejected input or at a size that failed included. */
    int iterations();

    /** Why its iteration ended. */
    Reason reason();

    /** The largest relative residual of a measured field in its last whole iteration; NaN if there was none. */
    double residual();

    /** The largest estimated error of a measured field, over how far it moves in the window; NaN if there is none. */
    default double error() {
        return Double.NaN;
    }

    /** Whether the solvers kept it: on success, and under {@code on-failure = "continue"}. */
    boolean accepted();
}
