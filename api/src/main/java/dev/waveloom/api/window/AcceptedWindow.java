package dev.waveloom.api.window;

import dev.waveloom.api.FieldSamples;
import java.util.List;

/** A window that the solvers have kept. Lent for one call. Implemented by Waveloom. */
public interface AcceptedWindow {
    /** The time at which it starts. */
    double start();

    /** The time at which it ends. */
    double end();

    /** The size that it was meant to have. It has another only where it was fitted to the end time. */
    double plannedSize();

    /** The iterations that it took at this size. */
    int iterations();

    /** False if the case goes on past a window that failed. */
    boolean converged();

    /** Whether this window, or one of the two before it, failed at a larger size. */
    boolean followsRetry();

    /** The accepted samples of every field, in the case's order. */
    List<FieldSamples> fields();
}
