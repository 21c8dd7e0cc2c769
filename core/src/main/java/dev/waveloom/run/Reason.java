package dev.waveloom.run;

import java.util.Locale;

/** Why the iteration of a window ended. */
public enum Reason {
    /** It met the stopping test. */
    CONVERGED,
    /** The scheme makes one pass, and tests nothing. */
    EXPLICIT,
    /** The residual grew. */
    DIVERGING,
    /** The residual stopped falling, above its limit. */
    STAGNATED,
    /** The residual stopped falling at the precision of the numbers. */
    ROUND_OFF,
    /** The residual was still falling at {@code max-iterations}. */
    OUT_OF_ITERATIONS,
    /** A solver rejected its input, and there was no other to try. */
    REJECTED,
    /** It was accepted short of the tolerance, since the solvers' noise allows no better. */
    NOISE,
    /** It had the fixed number of iterations that the case asks for, and was not tested. */
    FIXED;

    /** Whether the window's result is what the case asked for, or as near to that as the solvers allow. */
    public boolean isSuccess() {
        return this == CONVERGED || this == EXPLICIT || this == NOISE || this == FIXED;
    }

    /** The word in {@code windows.csv}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
