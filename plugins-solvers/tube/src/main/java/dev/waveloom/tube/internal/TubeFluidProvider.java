package dev.waveloom.tube.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.stepping.internal.SteppingSolver;
import java.util.List;

/** Offers the solver {@code tube-fluid}. */
public final class TubeFluidProvider implements SolverProvider {
    private static final Option<Double> INFLOW = Option.real(
                    "inflow", "Mean velocity at the inlet, and the velocity everywhere at first")
            .atLeast(0)
            .withDefault(10.0);
    private static final Option<Double> AMPLITUDE = Option.real(
                    "inflow-amplitude", "Amplitude of the sine that is added to the inflow")
            .withDefault(3.0);
    private static final Option<Double> FREQUENCY = Option.real(
                    "inflow-frequency", "Frequency of the sine that is added to the inflow")
            .atLeast(0)
            .withDefault(5.0);

    @Override
    public String name() {
        return "tube-fluid";
    }

    @Override
    public String summary() {
        return "Incompressible flow along an elastic tube: reads area, writes pressure";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                SteppingSolver.STEPS, Tube.LENGTH, Tube.CELLS, Tube.YOUNGS_MODULUS, INFLOW, AMPLITUDE, FREQUENCY);
    }

    @Override
    public Solver create(SolverContext context) {
        Options options = context.options();
        TubeFluid.Inflow inflow =
                new TubeFluid.Inflow(options.get(INFLOW), options.get(AMPLITUDE), options.get(FREQUENCY));
        return SteppingSolver.of(context, new TubeFluid(Tube.of(options), inflow));
    }
}
