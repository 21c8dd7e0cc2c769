package dev.waveloom.api.convergence;

import dev.waveloom.api.Restartable;

/**
 * Decides after each iteration whether a window is solved. Waveloom counts the iterations, and ends and diagnoses a
 * window that reaches {@code coupling.max-iterations}.
 *
 * <p>For each window the order of calls is
 *
 * <pre>
 * beginWindow, { assess } ( endWindow [, save] | abandonWindow )
 * </pre>
 *
 * An iteration that a solver broke off is not assessed. Where windows are not iterated, as under an explicit scheme,
 * the one pass is assessed for the result files, and the verdict is ignored.
 */
public interface ConvergenceCriterion extends Restartable, AutoCloseable {
    /** A window begins, or begins again at a smaller size. */
    default void beginWindow() {}

    /** Judges the iteration that has just ended. */
    Assessment assess(Iterate iterate);

    /**
     * The window is accepted, with the iteration that was assessed last.
     *
     * @param converged false if the case goes on past a window that failed
     */
    default void endWindow(boolean converged) {}

    /** The window is given up, to begin again at a smaller size. */
    default void abandonWindow() {}

    /** Releases native memory and threads. */
    @Override
    default void close() {}
}
