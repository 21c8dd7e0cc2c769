package dev.waveloom.workloads.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import java.util.List;

/** Offers the solver {@code synthetic}. */
public final class SyntheticProvider implements SolverProvider {
    static final Option<Integer> STEPS =
            Option.integer("steps", "Steps per window").atLeast(1);
    static final Option<Integer> WARM_UP = Option.integer("warm-up", "Windows before the timing begins")
            .atLeast(0)
            .withDefault(0);

    static final Option<Boolean> DIFFUSION = Option.flag(
                    "diffusion", "Whether B spreads half of its input along the line")
            .withDefault(false);

    @Override
    public String name() {
        return "synthetic";
    }

    @Override
    public String summary() {
        return "A pointwise problem that costs next to nothing, and diverges without acceleration";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Side.OPTION, Side.SIZE, STEPS, WARM_UP, DIFFUSION);
    }

    @Override
    public Solver create(SolverContext context) {
        return new SyntheticSolver(context);
    }
}
