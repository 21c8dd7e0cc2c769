package dev.waveloom.fmu.internal.ode;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Radau IIA of order 5, which is L-stable, with the step control of Hairer and Wanner, Solving Ordinary Differential
 * Equations II, section IV.8. Its steps depend only on the equation and on its {@link Memory}, so a repeated window
 * gives the same bits.
 */
public final class RadauIntegrator {
    private static final double[] ERROR_WEIGHTS = {-(13 + 7 * Math.sqrt(6)) / 3, (-13 + 7 * Math.sqrt(6)) / 3, -1.0 / 3
    };
    private static final int MAX_NEWTON = 8;

    /** Newton's method contracts more slowly than this only on a Jacobian that is due for renewal. */
    private static final double SLOW = 0.01;

    /** Below this share of its nominal value, a state's error is bounded absolutely. */
    private static final double FLOOR = 1e-3;

    /** x′ = f(t, x). Where it is not defined, it gives NaN. */
    public interface Equation {
        double[] derivatives(double time, double[] state);
    }

    /**
     * What it carries from step to step.
     *
     * @param jacobian by rows, and never changed; empty if it is to be renewed
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Memory(double step, double[] jacobian) implements Serializable {}

    private final Equation equation;
    private final double tolerance;
    private double proposed = Double.POSITIVE_INFINITY;
    private double[] jacobian = {};
    private @Nullable NewtonMatrix matrix;
    private double factorised;
    private double contraction;

    /** An integrator for a relative error. The estimate is of order 3 only, so its own bound is wider. */
    public RadauIntegrator(Equation equation, double tolerance) {
        this.equation = equation;
        this.tolerance = 0.1 * Math.pow(tolerance, 2.0 / 3);
    }

    public Memory memory() {
        return new Memory(proposed, jacobian);
    }

    public void restore(Memory memory) {
        proposed = memory.step;
        matrix = Arrays.equals(jacobian, memory.jacobian) ? matrix : null;
        jacobian = memory.jacobian;
    }

    /** The equations may have changed. */
    public void restart() {
        jacobian = new double[0];
    }

    /**
     * Takes one step towards a time, of a size that divides the way there evenly.
     *
     * @param slope f at the start
     * @return nothing if no step is small enough
     */
    public Optional<Step> step(double time, double[] state, double[] slope, double[] nominals, double target) {
        if (state.length == 0) {
            return Optional.of(new Step(time, target, state, new DMatrixRMaj(3, 0), state));
        }
        double[] scales = new double[state.length];
        Arrays.setAll(scales, i -> Math.max(Math.abs(state[i]), FLOOR * nominals[i]));
        boolean fresh = false;
        for (boolean retry = false; proposed > 16 * Math.ulp(time) + 1e-15 * (target - time); retry = true) {
            if (jacobian.length == 0) {
                differentiate(time, state, slope, scales);
                fresh = true;
            }
            double count = Math.max(1, Math.ceil((target - time) / proposed - 1e-6));
            double end = count == 1 ? target : time + (target - time) / count;
            double size = end - time;
            DMatrixRMaj increments = solveStages(time, size, state, scales);
            if (increments == null) {
                proposed = fresh ? size / 2 : proposed;
                jacobian = fresh ? jacobian : new double[0];
                continue;
            }
            double[] errors = errors(time, size, state, slope, increments, scales, retry);
            double error = norm(errors, increments, scales);
            double factor = Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(8, 0.9 / Math.pow(error, 0.25)));
            proposed = factor == 8 ? Math.max(Math.min(proposed, 1e6 * size), 8 * size) : factor * size;
            if (error <= 1) {
                jacobian = contraction > SLOW ? new double[0] : jacobian;
                return Optional.of(new Step(time, end, state, increments, errors));
            }
        }
        return Optional.empty();
    }

    /** The stages less the state, by a simplified Newton iteration; null if that fails. */
    private @Nullable DMatrixRMaj solveStages(double time, double size, double[] state, double[] scales) {
        int n = state.length;
        DMatrixRMaj increments = new DMatrixRMaj(3, n);
        double limit = Math.max(1e-15 / tolerance, Math.min(0.03, Math.sqrt(tolerance)));
        double previous = Double.NaN;
        for (int iteration = 0; iteration < MAX_NEWTON; iteration++) {
            DMatrixRMaj residual = new DMatrixRMaj(3, n);
            for (int stage = 0; stage < 3; stage++) {
                double[] at = state.clone();
                for (int i = 0; i < n; i++) {
                    at[i] += increments.get(stage, i);
                }
                System.arraycopy(
                        equation.derivatives(time + Step.NODES[stage] * size, at), 0, residual.data, stage * n, n);
            }
            CommonOps_DDRM.multAdd(-1 / size, NewtonMatrix.M, increments, residual);
            DMatrixRMaj change = matrix(n, size).solve(residual);
            CommonOps_DDRM.addEquals(increments, change);
            double norm = norm(change.data, increments, scales);
            contraction = iteration == 0 || norm <= 0.01 * limit ? 0 : norm / previous;
            if (!(contraction < 1 && Double.isFinite(norm))) {
                return null;
            }
            if ((iteration == 0 ? 100 : contraction / (1 - contraction)) * norm <= limit) {
                return increments;
            }
            previous = norm;
        }
        return null;
    }

    /** The estimate for each state. After a failure it is filtered twice, or stiff parts would mislead it. */
    private double[] errors(
            double time,
            double size,
            double[] state,
            double[] slope,
            DMatrixRMaj increments,
            double[] scales,
            boolean twice) {
        double[] estimate = estimate(size, slope, increments);
        if (twice && norm(estimate, increments, scales) > 1) {
            double[] moved = state.clone();
            for (int i = 0; i < moved.length; i++) {
                moved[i] += estimate[i];
            }
            estimate = estimate(size, equation.derivatives(time, moved), increments);
        }
        return estimate;
    }

    private double[] estimate(double size, double[] slope, DMatrixRMaj increments) {
        double[] sum = slope.clone();
        for (int i = 0; i < sum.length; i++) {
            for (int stage = 0; stage < 3; stage++) {
                sum[i] += ERROR_WEIGHTS[stage] * increments.get(stage, i) / size;
            }
        }
        return matrix(sum.length, size).solveReal(sum);
    }

    /** The largest entry of one or more vectors, each against the tolerance for its state. */
    private double norm(double[] values, DMatrixRMaj increments, double[] scales) {
        double largest = 0;
        for (int k = 0; k < values.length; k++) {
            int i = k % scales.length;
            largest = Math.max(largest, Math.abs(values[k]) / Math.max(scales[i], Math.abs(increments.get(2, i))));
        }
        return largest / tolerance;
    }

    /** Steps that differ only by round-off share their factors. */
    private NewtonMatrix matrix(int n, double size) {
        double rounded = Double.longBitsToDouble((Double.doubleToLongBits(size) + (1L << 27)) & -(1L << 28));
        if (matrix == null || rounded != factorised) {
            matrix = new NewtonMatrix(jacobian, n, rounded);
            factorised = rounded;
        }
        return matrix;
    }

    private void differentiate(double time, double[] state, double[] slope, double[] scales) {
        int n = state.length;
        jacobian = new double[n * n];
        matrix = null;
        for (int j = 0; j < n; j++) {
            double[] moved = state.clone();
            moved[j] += 1e-7 * scales[j];
            double[] other = equation.derivatives(time, moved);
            for (int i = 0; i < n; i++) {
                double entry = (other[i] - slope[i]) / (moved[j] - state[j]);
                jacobian[i * n + j] = Double.isFinite(entry) ? entry : 0;
            }
        }
    }
}
