package dev.waveloom.workloads.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import java.util.List;

/** Offers the solver {@code sphere}. */
public final class SphereProvider implements SolverProvider {
    @Override
    public String name() {
        return "sphere";
    }

    @Override
    public String summary() {
        return "Writes a smooth field on one cloud of points on a sphere, or checks it on another";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Side.OPTION, Side.SIZE);
    }

    @Override
    public Solver create(SolverContext context) {
        return new SphereSolver(context);
    }
}
