package dev.waveloom.api.convergence;

/** What a criterion makes of an iteration. */
public enum Verdict {
    /** The window needs another iteration. */
    CONTINUE,
    /** The window meets the tolerance. */
    CONVERGED,
    /** The window is accepted short of the tolerance, since the solvers' noise allows no better. */
    NOISE,
    /** The window is accepted untested, since it has had the iterations that the case asks for. */
    FIXED,
    /** As {@link #CONTINUE}; but if no iteration is left, the window fails as diverging. */
    DIVERGING;

    /** Whether the window is accepted. */
    public boolean accepts() {
        return this == CONVERGED || this == NOISE || this == FIXED;
    }
}
