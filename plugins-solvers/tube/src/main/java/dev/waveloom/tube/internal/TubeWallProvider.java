package dev.waveloom.tube.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.stepping.internal.SteppingSolver;
import java.util.List;

/** Offers the solver {@code tube-wall}. */
public final class TubeWallProvider implements SolverProvider {
    @Override
    public String name() {
        return "tube-wall";
    }

    @Override
    public String summary() {
        return "The massless wall of an elastic tube: reads pressure, writes area";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SteppingSolver.STEPS, Tube.LENGTH, Tube.CELLS, Tube.YOUNGS_MODULUS);
    }

    @Override
    public Solver create(SolverContext context) {
        return SteppingSolver.of(context, new TubeWall(Tube.of(context.options())));
    }
}
