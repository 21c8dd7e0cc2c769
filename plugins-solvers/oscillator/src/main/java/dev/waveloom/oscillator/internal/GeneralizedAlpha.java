package dev.waveloom.oscillator.internal;

import dev.waveloom.stepping.internal.Step;
import java.util.function.DoubleUnaryOperator;

/**
 * The generalised-α method (Chung and Hulbert, 1993): Newmark's formulas, with the inertia taken a share αₘ of the step
 * before its end, and the forces a share α_f. With both zero it is Newmark's method for β = ¼ and γ = ½.
 */
record GeneralizedAlpha(double alphaM, double alphaF) implements Integrator {
    /** The shares that damp resolved frequencies least, for a spectral radius ρ at infinite frequency. */
    static GeneralizedAlpha withSpectralRadius(double rho) {
        return new GeneralizedAlpha((2 * rho - 1) / (rho + 1), rho / (rho + 1));
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public MotionState step(Step step, MotionState start, double k, DoubleUnaryOperator f) {
        double h = step.size();
        double lag = (alphaF - alphaM) * h;
        double gamma = 0.5 - alphaM + alphaF;
        double beta = (gamma + 0.5) * (gamma + 0.5) / 4;
        double a0 = start.a();
        if (start.lag() != 0 && start.lag() != lag) {
            // The method's acceleration lags in proportion to the step. Left as it is, a change of step costs an order.
            double present = f.applyAsDouble(step.start()) - k * start.u();
            a0 = present + (a0 - present) * lag / start.lag();
        }
        double predicted = start.u() + h * start.v() + h * h * (0.5 - beta) * a0;
        double force = f.applyAsDouble(step.end() - alphaF * h) - k * ((1 - alphaF) * predicted + alphaF * start.u());
        double a1 = (force - alphaM * a0) / (1 - alphaM + k * (1 - alphaF) * beta * h * h);
        return new MotionState(predicted + h * h * beta * a1, start.v() + h * ((1 - gamma) * a0 + gamma * a1), a1, lag);
    }
}
