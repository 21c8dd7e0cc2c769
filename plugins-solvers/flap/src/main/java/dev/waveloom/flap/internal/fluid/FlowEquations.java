package dev.waveloom.flap.internal.fluid;

import dev.waveloom.fem.internal.FrontalTree;
import dev.waveloom.fem.internal.MultifrontalLu;

/** A weak form plus terms that are known already, in the rows of the unknowns that no boundary condition holds. */
record FlowEquations(WeakForm form, double[] known, boolean[] held, FrontalTree tree)
        implements NewtonSolver.Equations {
    @Override
    public double[] residual(double[] unknowns) {
        double[] residual = known.clone();
        form.addResidual(unknowns, residual);
        for (int k = 0; k < held.length; k++) {
            if (held[k]) {
                residual[k] = 0;
            }
        }
        return residual;
    }

    @Override
    public double magnitude(double[] unknowns) {
        return form.magnitude(unknowns);
    }

    @Override
    public MultifrontalLu factorise(double[] unknowns) {
        return new MultifrontalLu(tree, cell -> form.jacobian(cell, unknowns));
    }
}
