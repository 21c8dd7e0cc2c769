package dev.waveloom.accelerators.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.List;

/** Constant under-relaxation: x′ = x + ωr. */
public final class Relaxation implements Accelerator {
    /** Offers it as {@code relaxation}. */
    public static final class Provider implements AcceleratorProvider {
        private static final Option<Double> OMEGA = Option.real(
                        "omega", "Relaxation factor: the fraction of the residual applied per iteration")
                .greaterThan(0)
                .atMost(1)
                .withDefault(0.5);

        @Override
        public String name() {
            return "relaxation";
        }

        @Override
        public String summary() {
            return "Constant under-relaxation; the paper's rel-WI";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(OMEGA);
        }

        @Override
        public Accelerator create(AcceleratorContext context) {
            return new Relaxation(context.options().get(OMEGA));
        }
    }

    private final double omega;

    private Relaxation(double omega) {
        this.omega = omega;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        Vectors.relax(iteration.input(), omega, iteration.output(), next);
    }

    @Override
    public boolean regrid(Regrid regrid) {
        return true;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {}

    @Override
    public void load(StateReader state) {}
}
