package dev.waveloom.doctor.internal;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.IntermediateOutput;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the spectral radius ρ of H′, which is the factor by which plain iteration multiplies the error, and then
 * leaves the window to the case's own accelerator. It takes small steps v from the first x, where
 * H′v ≈ H(x + v) − H(x) gives the next direction, so that it is safe where plain iteration would blow up.
 *
 * <p>A block method sees nothing of these steps, and replaces nothing in them: ρ is that of the plain H.
 */
final class PowerIteration implements Accelerator {
    /** The iterations that this adds to a window. */
    static final int STEPS = 6;

    /** A step below this fraction of the intended one shows only round-off. */
    private static final double MIN_STEP = 1e-3;

    private final Accelerator accelerator;
    private final DoubleConsumer estimates;
    private final List<Double> gains = new ArrayList<>();
    private double[] x = {};
    private double[] output = {};
    private Layout layout = Layout.of(0, 1);
    private @Nullable StepScales scales;
    private boolean probing;

    PowerIteration(Accelerator accelerator, DoubleConsumer estimates) {
        this.accelerator = accelerator;
        this.estimates = estimates;
    }

    /** Whether the solvers' input is one of its steps, which a run would not make. */
    boolean isStepping() {
        return probing && scales != null;
    }

    @Override
    public void beginWindow(Layout layout) {
        accelerator.beginWindow(layout);
        this.layout = layout;
        scales = null;
        gains.clear();
        x = new double[0];
        probing = true;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        if (!probing) {
            accelerator.next(iteration, next);
            return;
        }
        double[] direction = iteration.residual().clone();
        if (scales == null) {
            x = iteration.input().clone();
            output = iteration.output().clone();
            scales = new StepScales(layout, iteration);
        } else {
            // The criterion may have put a probe in place of the step, and that may be x itself.
            double[] step = new double[x.length];
            Arrays.setAll(step, i -> iteration.input()[i] - x[i]);
            if (scales.norm(step) > MIN_STEP) {
                Arrays.setAll(direction, i -> iteration.output()[i] - output[i]);
                scales.adopt(direction);
                gains.add(scales.norm(direction) / scales.norm(step));
            } else {
                System.arraycopy(iteration.residual(), 0, direction, 0, direction.length);
            }
        }
        double norm = scales.norm(direction);
        probing = gains.size() < STEPS && norm > 0;
        Arrays.setAll(next, i -> probing ? x[i] + direction[i] / norm : x[i]);
        if (!probing && !gains.isEmpty()) {
            // The mean of two, since a parallel scheme passes the error to and fro.
            estimates.accept(Math.sqrt(gains.get(gains.size() - 1) * gains.get(Math.max(0, gains.size() - 2))));
        }
    }

    @Override
    public boolean actsBetweenSolvers() {
        return accelerator.actsBetweenSolvers();
    }

    @Override
    public boolean between(IntermediateOutput written, double[] replacement) {
        return !probing && accelerator.between(written, replacement);
    }

    @Override
    public boolean retreat(double[] good, double[] rejected, double[] next) {
        boolean ownStep = isStepping();
        probing = false;
        if (ownStep) {
            System.arraycopy(x, 0, next, 0, next.length);
        }
        return ownStep || accelerator.retreat(good, rejected, next);
    }

    @Override
    public boolean regrid(Regrid regrid) {
        layout = regrid.to();
        if (probing && scales != null) {
            scales.regrid(layout);
            x = resampled(regrid, x);
            output = resampled(regrid, output);
        }
        return accelerator.regrid(regrid);
    }

    @Override
    public void endWindow(Iteration last, boolean converged) {
        if (probing && accelerator.actsBetweenSolvers()) {
            // It has not been called between the solvers of this last iteration, so it could not learn from it.
            accelerator.abandonWindow();
        } else {
            accelerator.endWindow(last, converged);
        }
        probing = false;
    }

    @Override
    public void abandonWindow() {
        accelerator.abandonWindow();
    }

    @Override
    public void close() {
        accelerator.close();
    }

    private static double[] resampled(Regrid regrid, double[] values) {
        double[] resampled = new double[regrid.to().size()];
        regrid.values(values, resampled);
        return resampled;
    }
}
