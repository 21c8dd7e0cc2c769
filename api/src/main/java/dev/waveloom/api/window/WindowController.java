package dev.waveloom.api.window;

import dev.waveloom.api.Restartable;

/**
 * Chooses the size of each window after the first. Waveloom keeps that size within the case's limits, and fits the last
 * windows to the end time.
 *
 * <p>For each window the order of calls is
 *
 * <pre>
 * { retrySize } nextSize [, save]
 * </pre>
 */
public interface WindowController extends Restartable, AutoCloseable {
    /** The size of the next window, above 0. To keep the size, return {@link AcceptedWindow#plannedSize}. */
    double nextSize(AcceptedWindow window);

    /**
     * The size at which a window that has failed is tried again, under {@code coupling.on-failure = "shrink"}.
     *
     * @return above 0, and below the size that failed
     */
    default double retrySize(double failedSize) {
        return 0.5 * failedSize;
    }

    /** Releases native memory and threads. */
    @Override
    default void close() {}
}
