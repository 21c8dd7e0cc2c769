package dev.waveloom.fmu.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.fmu.internal.description.Capabilities;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Offers an FMU as a solver. */
public final class FmuProvider implements SolverProvider {
    static final Option<Path> FILE = Option.path("file", "The FMU, of FMI 2.0 or 3.0");
    static final Option<Map<String, Object>> PARAMETERS = Option.value(
                    "parameters", "Parameters and start values, by their names in the FMU")
            .table()
            .optional();
    static final Option<Double> TOLERANCE = Option.real("tolerance", "Relative tolerance of the integration")
            .atLeast(1e-15)
            .atMost(0.1)
            .withDefault(1e-8);
    static final Option<Integer> STEPS = Option.integer(
                    "steps",
                    "Number of samples of its outputs per window; for Co-Simulation, also its communication steps")
            .atLeast(1)
            .atMost(1e6)
            .withDefault(4);
    static final Option<Capabilities.Kind> INTERFACE = Option.choice(
                    "interface", "For an FMU that has both; Model Exchange if left out", Capabilities.Kind.class)
            .optional();
    static final Option<Double> TIMEOUT = Option.real("timeout", "Timeout in seconds for one call of the FMU")
            .greaterThan(0)
            .withDefault(60.0);
    static final Option<Boolean> DEBUG_LOGGING = Option.flag(
                    "debug-logging", "Whether the FMU logs more than its warnings and errors")
            .withDefault(false);

    @Override
    public String name() {
        return "fmu";
    }

    @Override
    public String summary() {
        return "Runs a Functional Mock-up Unit, by Model Exchange or Co-Simulation";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, PARAMETERS, TOLERANCE, STEPS, INTERFACE, TIMEOUT, DEBUG_LOGGING);
    }

    @Override
    public Solver create(SolverContext context) {
        return new FmuSolver(context, new FmuCase(context));
    }
}
