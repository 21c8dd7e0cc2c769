package dev.waveloom.control.internal.window;

import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.control.internal.Stateless;

/**
 * Makes the next window larger after an easy one, and smaller after a hard one. It does not grow soon after a retry.
 *
 * @param recoveryIterations the maximum after which a window that a retry took below {@code minWindow} grows back
 */
record IterationCountController(double growth, double shrinkage, double minWindow, int target, int recoveryIterations)
        implements WindowController, Stateless {
    /** Windows within this share of the target number of iterations keep their size. */
    private static final double BAND = 1.0 / 3;

    @Override
    public double nextSize(AcceptedWindow window) {
        double size = window.plannedSize();
        if (size < minWindow) {
            boolean recovers = window.iterations() <= recoveryIterations && !window.followsRetry();
            return recovers ? Math.min(growth * size, minWindow) : size;
        }
        if (window.iterations() > (1 + BAND) * target) {
            return Math.max(shrinkage * size, minWindow);
        }
        return window.iterations() <= (1 - BAND) * target && !window.followsRetry() ? growth * size : size;
    }

    @Override
    public double retrySize(double failedSize) {
        return shrinkage * failedSize;
    }
}
