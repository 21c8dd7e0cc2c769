package dev.waveloom.heat.internal;

import dev.waveloom.api.solver.InputRejectedException;

/** The term A(u) = ∫ k ∇u · ∇v, and the implicit equations in which it stands beside the capacity matrix C. */
interface Conduction {
    /** Fills an array with A(u). */
    void apply(double[] u, double[] result);

    /**
     * Solves C u + τ A(u) = rhs on the free rows. On entry u holds the fixed values, and a guess of the others.
     *
     * @param time only for messages
     * @throws InputRejectedException if no solution is found
     */
    void solve(double tau, double[] rhs, double[] u, double time);

    /** Drops whatever could make the next solution depend on those before it. */
    default void clearHistory() {}

    /** How many factorisations to keep: one for each level of a controlled step, unless they are large. */
    static int factorisationsKept(int unknowns) {
        return Math.max(3, Math.min(16, 500_000 / unknowns));
    }
}
