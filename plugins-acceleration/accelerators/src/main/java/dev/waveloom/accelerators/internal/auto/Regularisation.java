package dev.waveloom.accelerators.internal.auto;

/**
 * The Tikhonov penalties of the secant pairs. In place of a filter, pair j is given the penalty
 * ‖Δrⱼ‖²(10⁻¹² + drift · ageⱼ²) + noise · ρⱼ².
 *
 * @param drift how fast the Jacobian is taken to change with a pair's age
 * @param noise how much of ρ, the last ‖r‖ of the pair's window, is taken for noise in the solvers' output
 * @param withImplied whether the pairs that are only {@link ShiftedPairs implied} count too
 */
record Regularisation(double drift, double noise, boolean withImplied) {
    /** The share of a square that the normal equations can still resolve. */
    static final double FLOOR = 1e-12;

    double penalty(double square, double age, double lastResidual) {
        return square * (FLOOR + drift * age * age) + noise * lastResidual * lastResidual;
    }
}
