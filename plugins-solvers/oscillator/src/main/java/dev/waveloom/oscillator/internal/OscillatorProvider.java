package dev.waveloom.oscillator.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.stepping.internal.SteppingSolver;
import java.util.List;

/** Offers the solver {@code oscillator}. */
public final class OscillatorProvider implements SolverProvider {
    private enum Method {
        NEWMARK,
        GENERALIZED_ALPHA,
        RK4
    }

    private static final Option<Side> SIDE =
            Option.choice("side", "Which mass: the left starts displaced by 1, the right at 0", Side.class);
    private static final Option<Method> INTEGRATOR = Option.choice(
                    "integrator", "Time integrator, of order 2, 2 or 4", Method.class)
            .withDefault(Method.NEWMARK);
    private static final Option<Double> SPECTRAL_RADIUS = Option.real(
                    "spectral-radius", "Spectral radius of generalized-alpha at infinite frequency; 1 means no damping")
            .atLeast(0)
            .atMost(1)
            .withDefault(0.8);

    @Override
    public String name() {
        return "oscillator";
    }

    @Override
    public String summary() {
        return "One of two masses on springs, which exchange their displacements; with a known exact solution";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SIDE, SteppingSolver.STEPS, SteppingSolver.STEP_TOLERANCE, INTEGRATOR, SPECTRAL_RADIUS);
    }

    @Override
    public Solver create(SolverContext context) {
        Options options = context.options();
        Integrator integrator = switch (options.get(INTEGRATOR)) {
            case NEWMARK -> new GeneralizedAlpha(0, 0);
            case GENERALIZED_ALPHA -> GeneralizedAlpha.withSpectralRadius(options.get(SPECTRAL_RADIUS));
            case RK4 -> new RungeKutta();
        };
        return SteppingSolver.verified(context, new MassModel(options.get(SIDE), integrator), "error");
    }
}
