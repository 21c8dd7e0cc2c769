package dev.waveloom.heat.internal;

import dev.waveloom.fem.internal.Cholesky;
import dev.waveloom.fem.internal.FactorisationCache;
import dev.waveloom.fem.internal.SparseMatrix;

/** A(u) = K u for a constant conductivity, with one factorisation of C + τK per step size. */
final class LinearConduction implements Conduction {
    private final SparseMatrix stiffness;
    private final FactorisationCache<Double, Cholesky> factorisations;

    LinearConduction(SparseMatrix capacity, SparseMatrix stiffness, int[] free) {
        this.stiffness = stiffness;
        this.factorisations = new FactorisationCache<>(
                Conduction.factorisationsKept(free.length), tau -> new Cholesky(capacity.plus(tau, stiffness), free));
    }

    @Override
    public void apply(double[] u, double[] result) {
        stiffness.multiply(u, result);
    }

    @Override
    public void solve(double tau, double[] rhs, double[] u, double time) {
        factorisations.get(tau).solve(rhs, u);
    }
}
