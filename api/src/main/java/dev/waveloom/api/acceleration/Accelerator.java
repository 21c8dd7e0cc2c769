package dev.waveloom.api.acceleration;

import dev.waveloom.api.Restartable;

/**
 * Chooses the next x from those tried so far. It knows nothing of solvers.
 *
 * <p>For each window the order of calls is
 *
 * <pre>
 * beginWindow, { {between} ([regrid,] next | retreat) } {between} ( [regrid,] endWindow, estimate [, save] | abandonWindow )
 * </pre>
 *
 * so a window that converges at once has no {@code next}. The length of x changes only in {@code regrid}.
 */
public interface Accelerator extends Restartable, AutoCloseable {
    /** A window begins. No difference of iterates should span two windows, since H changes between them. */
    default void beginWindow(Layout layout) {}

    /** Fills every element of {@code next} with a finite value, after an iteration that did not converge. */
    void next(Iteration iteration, double[] next);

    /** Whether it is a block method, which needs {@link #between}. Asked of each instance, before its first window. */
    default boolean actsBetweenSolvers() {
        return false;
    }

    /**
     * Offers other values for what a solver has just written, which the later solvers of this iteration then read. It
     * is called for each solver of {@link AcceleratorContext#intermediateFields}. The results keep what the solver
     * wrote, and the convergence criterion tests how far the two differ.
     *
     * @param replacement laid out as the output
     * @return whether it filled every element of {@code replacement} with a finite value
     */
    default boolean between(IntermediateOutput output, double[] replacement) {
        return false;
    }

    /**
     * Fills {@code next} with another x, after a solver has rejected one: by default, a quarter of the way from the
     * good x to the rejected one. A window gives up after ten such calls in a row.
     *
     * @param good the last x of this window that the solvers took; if none, each field held at its start value
     * @return false if it has none to offer, which fails the window
     */
    default boolean retreat(double[] good, double[] rejected, double[] next) {
        for (int i = 0; i < next.length; i++) {
            next[i] = 0.75 * good[i] + 0.25 * rejected[i];
        }
        return true;
    }

    /**
     * The window is accepted, with a last iteration that {@link #next} has not seen.
     *
     * @param converged false if the case goes on past a window that failed
     */
    default void endWindow(Iteration last, boolean converged) {}

    /**
     * Offers the predictor a better estimate of the ended window's solution than the last H(x). It changes no result.
     *
     * @return whether it filled {@code solution}
     */
    default boolean estimate(Iteration last, double[] solution) {
        return false;
    }

    /** The window is given up, to begin again at a smaller size. What was learnt in it may mislead. */
    default void abandonWindow() {}

    /**
     * The sample times have changed within a window: carries every stored vector over to the new layout.
     *
     * @return false to forget its history instead; it is then closed, and a new instance begins the window
     */
    default boolean regrid(Regrid regrid) {
        return false;
    }

    /**
     * Fields have moved to other meshes, before a window's first {@link #next} or between two windows: carries every
     * stored vector over to the new layout. Its blocks have the times of the old one, and other sizes.
     *
     * @return false to forget its history instead; it is then closed, and a new instance goes on
     */
    default boolean remesh(Regrid map) {
        return false;
    }

    /** Releases native memory and threads. */
    @Override
    default void close() {}
}
