package dev.waveloom.api.solver;

import dev.waveloom.api.Provider;

/** Offers a {@link Solver} as a {@code type} for {@code [solvers.NAME]}. */
public interface SolverProvider extends Provider<Solver, SolverContext> {
    /**
     * Whether {@link Solver#start} launches or waits for another program. If not, validating a case also starts the
     * solver, asks for its ports and closes it, to find unfit meshes before anything runs.
     */
    default boolean startsProgram() {
        return false;
    }

    /** Whether its solvers can take a window that {@linkplain Window#isOpenEnded is open-ended}. */
    default boolean choosesWindows() {
        return false;
    }
}
