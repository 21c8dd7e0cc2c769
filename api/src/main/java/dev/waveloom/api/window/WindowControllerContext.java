package dev.waveloom.api.window;

import dev.waveloom.api.Context;

/** What a window controller is told about its run. Implemented by Waveloom. */
public interface WindowControllerContext extends Context {
    /** The smallest size to plan: {@code time.min-window}, or else {@code time.window}. A retry may go below it. */
    double minWindow();

    /** The largest size: {@code time.max-window}, or else {@code time.window}. */
    double maxWindow();

    /** The iterations that a window should take, from {@code time.target-iterations}. */
    int targetIterations();

    /** The iterations after which a window fails, from {@code coupling.max-iterations}. */
    int maxIterations();
}
