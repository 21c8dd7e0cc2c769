package dev.waveloom.flap.internal.fluid;

/**
 * A Newtonian fluid, whose stress is ρν(∇u + ∇uᵀ) − pI.
 *
 * @param density ρ
 * @param viscosity ν, the kinematic one
 */
record FluidProperties(double density, double viscosity) {
    double dynamicViscosity() {
        return density * viscosity;
    }
}
