package dev.waveloom.accelerators.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.Scaling;
import dev.waveloom.quasinewton.internal.FittedRows;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.List;

/**
 * Aitken's dynamic relaxation: x′ = x + ωr, with ω = −ω₀ r₀ᵀ(r − r₀) / ‖r − r₀‖², where ω₀ and r₀ are those of the
 * iteration before. A window starts with the smaller of the initial and the last |ω|. The products may be weighted, and
 * may leave out fields and samples; the step always moves all of x.
 */
public final class Aitken implements Accelerator {
    /** Offers it as {@code aitken}. */
    public static final class Provider implements AcceleratorProvider {
        private static final Option<Double> INITIAL_RELAXATION = Option.real(
                        "initial-relaxation", "Maximum relaxation factor of a window's first step")
                .greaterThan(0)
                .atMost(1)
                .withDefault(0.5);
        private static final Option<Boolean> KEEP_SIGN = Option.flag(
                        "keep-sign", "Begin a window with a negative factor if the last one ended with one")
                .withDefault(false);

        @Override
        public String name() {
            return "aitken";
        }

        @Override
        public String summary() {
            return "Aitken's dynamic relaxation: one factor, fitted to the last two residuals";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(
                    INITIAL_RELAXATION,
                    KEEP_SIGN,
                    ScalingOptions.SCALING.withDefault(ScalingOptions.Kind.NONE),
                    ScalingOptions.FACTORS,
                    ScalingOptions.FREEZE_AFTER,
                    ScalingOptions.UPDATE_ON_THRESHOLD,
                    ScalingOptions.FIELDS,
                    QuasiNewtonOptions.RESIDUAL);
        }

        @Override
        public Accelerator create(AcceleratorContext context) {
            return new Aitken(context.options());
        }
    }

    /** The share of the initial factor that replaces a factor of zero, with which x would never move again. */
    private static final double RESTART_FACTOR = 1e-3;

    /** Below this, r₀ and r − r₀ are orthogonal but for round-off. */
    private static final double ORTHOGONAL = 1e-10;

    private final double initial;
    private final boolean keepsSign;
    private final Scaling scaling;
    private final boolean weighted;
    private final List<String> fields;
    private final boolean lastSampleOnly;
    private double omega;
    private double[] previous = {};
    private double previousNorm;

    private Aitken(Options options) {
        initial = options.get(Provider.INITIAL_RELAXATION);
        keepsSign = options.get(Provider.KEEP_SIGN);
        scaling = ScalingOptions.scaling(options).get();
        weighted = options.get(ScalingOptions.SCALING) != ScalingOptions.Kind.NONE;
        fields = options.get(ScalingOptions.FIELDS);
        lastSampleOnly = options.get(QuasiNewtonOptions.RESIDUAL) == QuasiNewtonOptions.Residual.LAST_SAMPLE;
        omega = initial;
    }

    @Override
    public void beginWindow(Layout layout) {
        omega = Math.copySign(Math.min(initial, Math.abs(omega)), keepsSign ? omega : 1);
        scaling.beginWindow(layout);
        previous = previous.length == layout.size() ? previous : new double[layout.size()];
        previousNorm = 0;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        double[] r = iteration.residual();
        double norm = Layouts.residualNorm(iteration, iteration.layout().blocks());
        List<Layout.Block> blocks = fitted(iteration);
        double[] weights = scaling.weights(iteration, blocks);
        if (previousNorm > 0) {
            omega *= ratio(r, blocks, weights);
        }
        if (!Double.isFinite(2 * omega * norm)) {
            omega = initial; // Two equal residuals say nothing of the slope.
        } else if (omega == 0) {
            omega = RESTART_FACTOR * initial;
        }
        Vectors.step(iteration.input(), omega, r, next);
        Segments.copy(r, 0, previous, 0, r.length);
        previousNorm = Layouts.residualNorm(iteration, blocks);
    }

    /** −r₀ᵀ(r − r₀) / ‖r − r₀‖², in units in which ‖r₀‖ is near 1, so that no square overflows. */
    private double ratio(double[] r, List<Layout.Block> blocks, double[] weights) {
        double unit = Vectors.inverseScale(weighted ? weightedPreviousNorm(blocks, weights) : previousNorm);
        double product = 0;
        double square = 0;
        for (int b = 0; b < weights.length; b++) {
            Layout.Block block = blocks.get(b);
            double scale = unit * weights[b];
            double[] sums = Segments.sum(
                    block.offset(),
                    block.offset() + block.size(),
                    2,
                    (start, end, partial) -> productAndSquare(r, scale, start, end, partial));
            product += sums[0];
            square += sums[1];
        }
        return Math.abs(product) < ORTHOGONAL * Math.sqrt(square) ? 0 : -product / square;
    }

    private void productAndSquare(double[] r, double scale, int start, int end, double[] sums) {
        double product = 0;
        double square = 0;
        for (int i = start; i < end; i++) {
            double change = scale * r[i] - scale * previous[i];
            product += scale * previous[i] * change;
            square += change * change;
        }
        sums[0] = product;
        sums[1] = square;
    }

    private double weightedPreviousNorm(List<Layout.Block> blocks, double[] weights) {
        double norm = 0;
        for (int b = 0; b < weights.length; b++) {
            Layout.Block block = blocks.get(b);
            norm = Math.hypot(norm, weights[b] * Vectors.norm(previous, block.offset(), block.offset() + block.size()));
        }
        return norm;
    }

    private List<Layout.Block> fitted(Iteration iteration) {
        return FittedRows.of(fields, lastSampleOnly, iteration.layout()).blocks(iteration.layout());
    }

    @Override
    public void endWindow(Iteration last, boolean converged) {
        scaling.endWindow(last, fitted(last));
    }

    @Override
    public boolean retreat(double[] good, double[] rejected, double[] next) {
        omega /= 4; // The factor of the step that is taken in the end.
        return Accelerator.super.retreat(good, rejected, next);
    }

    @Override
    public boolean regrid(Regrid regrid) {
        double[] resampled = new double[regrid.to().size()];
        regrid.difference(previous, resampled);
        previous = resampled;
        scaling.regrid(regrid);
        return true;
    }

    @Override
    public boolean remesh(Regrid map) {
        return regrid(map);
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("omega", omega);
        scaling.save(state.child("scaling"));
    }

    @Override
    public void load(StateReader state) {
        omega = state.getDouble("omega");
        scaling.load(state.child("scaling"));
    }
}
