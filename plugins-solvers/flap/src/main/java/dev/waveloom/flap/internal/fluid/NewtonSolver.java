package dev.waveloom.flap.internal.fluid;

import dev.waveloom.fem.internal.MultifrontalLu;

/** Newton's method with a line search, which keeps a factorised Jacobian for as long as each step gains a digit. */
final class NewtonSolver {
    private static final double TOLERANCE = 1e-9;

    /** Shares of the equations' magnitude that bound the tolerance, so that it serves in any units. */
    private static final double ROUND_OFF = Math.ulp(1.0);

    private static final double MAX_RELATIVE_TOLERANCE = 1e-12;

    private static final double MIN_REDUCTION = 10;
    private static final int MAX_STEPS = 50;
    private static final double MIN_STEP = 1e-3;

    /** What is to be solved. */
    interface Equations {
        /** Zero in the rows of held unknowns. */
        double[] residual(double[] unknowns);

        /** The norm that the residual would have if its terms did not cancel. */
        double magnitude(double[] unknowns);

        MultifrontalLu factorise(double[] unknowns);
    }

    /** A point on the way, with its residual and the norm of that. */
    record Iterate(double[] unknowns, double[] residual, double norm) {}

    /** How it ended, and what it took. */
    record Result(boolean converged, Iterate last, int steps, int factorisations) {}

    private final Equations equations;

    private NewtonSolver(Equations equations) {
        this.equations = equations;
    }

    /** Solves from a guess, starting with the factors of a Jacobian that may be an old one. */
    static Result solve(Equations equations, double[] guess, MultifrontalLu factors) {
        return new NewtonSolver(equations).iterate(guess, factors);
    }

    private Result iterate(double[] guess, MultifrontalLu given) {
        Iterate current = evaluate(guess);
        MultifrontalLu factors = given;
        int factorisations = 0;
        boolean fresh = false;
        for (int steps = 1; steps <= MAX_STEPS; steps++) {
            double[] correction = current.residual.clone();
            factors.solve(correction);
            // The first step may raise the norm: it establishes continuity, whose small rows the norm hardly sees.
            double bound = steps == 1 ? Double.POSITIVE_INFINITY : current.norm;
            Iterate next = search(current, correction, bound, fresh ? MIN_STEP : 1);
            if (next.norm < bound) {
                if (next.norm <= tolerance(next)) {
                    return new Result(true, next, steps, factorisations);
                }
                current = next;
            } else if (fresh) {
                return new Result(false, current, steps, factorisations);
            }
            fresh = !(MIN_REDUCTION * next.norm < bound);
            if (fresh) {
                factors = equations.factorise(current.unknowns);
                factorisations++;
            }
        }
        return new Result(false, current, MAX_STEPS, factorisations);
    }

    /** Halves the step until the norm falls below a bound, or the step would be shorter than {@code shortest}. */
    private Iterate search(Iterate from, double[] correction, double bound, double shortest) {
        for (double length = 1; ; length /= 2) {
            double[] unknowns = from.unknowns.clone();
            for (int k = 0; k < unknowns.length; k++) {
                unknowns[k] -= length * correction[k];
            }
            Iterate trial = evaluate(unknowns);
            if (trial.norm < bound || length / 2 < shortest) {
                return trial;
            }
        }
    }

    private double tolerance(Iterate iterate) {
        double magnitude = equations.magnitude(iterate.unknowns);
        return Math.max(ROUND_OFF * magnitude, Math.min(TOLERANCE, MAX_RELATIVE_TOLERANCE * magnitude));
    }

    private Iterate evaluate(double[] unknowns) {
        double[] residual = equations.residual(unknowns);
        double sum = 0;
        for (double value : residual) {
            sum += value * value;
        }
        return new Iterate(unknowns, residual, Math.sqrt(sum));
    }
}
