package dev.waveloom.accelerators.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.List;

/**
 * Aitken's dynamic relaxation: x′ = x + ωr, with ω = −ω₀ r₀ᵀ(r − r₀) / ‖r − r₀‖², where ω₀ and r₀ are those of the
 * iteration before. A window starts with the smaller of the initial and the last |ω|.
 */
public final class Aitken implements Accelerator {
    /** Offers it as {@code aitken}. */
    public static final class Provider implements AcceleratorProvider {
        private static final Option<Double> INITIAL_RELAXATION = Option.real(
                        "initial-relaxation", "Maximum relaxation factor of a window's first step")
                .greaterThan(0)
                .atMost(1)
                .withDefault(0.5);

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
            return List.of(INITIAL_RELAXATION);
        }

        @Override
        public Accelerator create(AcceleratorContext context) {
            return new Aitken(context.options().get(INITIAL_RELAXATION));
        }
    }

    /** The share of the initial factor that replaces a factor of zero, with which x would never move again. */
    private static final double RESTART_FACTOR = 1e-3;

    /** Below this, r₀ and r − r₀ are orthogonal but for round-off. */
    private static final double ORTHOGONAL = 1e-10;

    private final double initial;
    private double omega;
    private double[] previous = {};
    private double previousNorm;

    private Aitken(double initial) {
        this.initial = initial;
        this.omega = initial;
    }

    @Override
    public void beginWindow(Layout layout) {
        omega = Math.min(initial, Math.abs(omega));
        previous = previous.length == layout.size() ? previous : new double[layout.size()];
        previousNorm = 0;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        double[] r = iteration.residual();
        double norm = Layouts.residualNorm(iteration, iteration.layout().blocks());
        if (previousNorm > 0) {
            omega *= ratio(r, Vectors.inverseScale(previousNorm));
        }
        if (!Double.isFinite(2 * omega * norm)) {
            omega = initial; // Two equal residuals say nothing of the slope.
        } else if (omega == 0) {
            omega = RESTART_FACTOR * initial;
        }
        Vectors.step(iteration.input(), omega, r, next);
        System.arraycopy(r, 0, previous, 0, r.length);
        previousNorm = norm;
    }

    /** −r₀ᵀ(r − r₀) / ‖r − r₀‖², in units in which ‖r₀‖ is near 1, so that no square overflows. */
    private double ratio(double[] r, double scale) {
        double product = 0;
        double square = 0;
        for (int i = 0; i < r.length; i++) {
            double change = scale * r[i] - scale * previous[i];
            product += scale * previous[i] * change;
            square += change * change;
        }
        return Math.abs(product) < ORTHOGONAL * Math.sqrt(square) ? 0 : -product / square;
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
        return true;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("omega", omega);
    }

    @Override
    public void load(StateReader state) {
        omega = state.getDouble("omega");
    }
}
