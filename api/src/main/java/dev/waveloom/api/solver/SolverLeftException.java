package dev.waveloom.api.solver;

/**
 * Thrown by {@link Solver#advance} if it will take no more steps, as when its program has finalized. If all solvers
 * leave when they are offered the same window, the run has ended well; if one leaves and another goes on, it has failed.
 */
public final class SolverLeftException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The message says how it left. */
    public SolverLeftException(String message) {
        super(message);
    }
}
