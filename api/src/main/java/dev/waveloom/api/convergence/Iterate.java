package dev.waveloom.api.convergence;

import dev.waveloom.api.acceleration.Layout;
import java.util.List;

/** A window's fields after one iteration. Lent for one call. Implemented by Waveloom. */
public interface Iterate {
    /** The number of this iteration among those assessed since the window began, from 1. */
    int number();

    /** Whether the window is iterated at all. If not, the verdict is ignored, and no warning on it is due. */
    boolean isRepeatable();

    /** The iterations that the window has left. With none, it fails unless this one is accepted. */
    default int iterationsLeft() {
        return Integer.MAX_VALUE;
    }

    /** Whether this iteration ran on the x that the last assessment {@linkplain Assessment#withProbe asked for}. */
    boolean isProbe();

    /** The window, and how x is laid out in it. Another instance than before means that its sample times changed. */
    Layout layout();

    /** The fields that are part of x or are measured, in the case's order, and the same in every iteration. */
    List<FieldIterate> fields();
}
