package dev.waveloom.flap.internal.solid;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.flap.internal.FlapGeometry;
import dev.waveloom.flap.internal.FlapModel;
import dev.waveloom.flap.internal.MemoryCheck;
import dev.waveloom.stepping.internal.SteppingSolver;
import java.util.List;
import java.util.stream.DoubleStream;

/** The solver {@code flap-solid}. Its defaults are the paper's case. */
public final class FlapSolidProvider implements SolverProvider {
    private static final Option<Double> DENSITY =
            Option.real("density", "Density of the flap").greaterThan(0).withDefault(3000.0);

    /** The paper prints 4e7, but the period and deflection in its figures are those of 4e6. */
    private static final Option<Double> YOUNGS_MODULUS =
            Option.real("youngs-modulus", "Young's modulus").greaterThan(0).withDefault(4e6);

    private static final Option<Double> POISSON_RATIO = Option.real("poisson-ratio", "Poisson's ratio")
            .greaterThan(-1)
            .lessThan(0.5)
            .withDefault(0.3);
    private static final Option<Integer> CELLS_ACROSS = Option.integer(
                    "cells-across", "Number of cells across the flap's width, each of two triangles")
            .atLeast(1)
            .withDefault(5);
    private static final Option<Integer> CELLS_ALONG = Option.integer(
                    "cells-along", "Number of cells along the flap's height")
            .atLeast(1)
            .withDefault(50);

    /** Eight unknowns, each with its rows in three matrices and two Cholesky factors. */
    private static final double BYTES_PER_CELL = 30e3;

    @Override
    public String name() {
        return "flap-solid";
    }

    @Override
    public String summary() {
        return "A linearly elastic flap, clamped at its foot; reads force, writes displacement";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                SteppingSolver.STEPS,
                DENSITY,
                YOUNGS_MODULUS,
                POISSON_RATIO,
                FlapGeometry.WIDTH,
                FlapGeometry.HEIGHT,
                CELLS_ACROSS,
                CELLS_ALONG);
    }

    @Override
    public Solver create(SolverContext context) {
        Options options = context.options();
        Material material = new Material(options.get(DENSITY), options.get(YOUNGS_MODULUS), options.get(POISSON_RATIO));
        RectangleMesh body = body(options);
        double[] wet = Cantilever.wetNodes(body.nodes())
                .boxed()
                .flatMapToDouble(node -> DoubleStream.of(body.x(node), body.y(node)))
                .toArray();
        Mesh mesh = FlapGeometry.outline(context.name(), wet);
        return SteppingSolver.of(
                context,
                new FlapModel<>(
                        Port.input("force", mesh).vector(),
                        Port.output("displacement", mesh).vector(),
                        context.startTime(),
                        () -> new Cantilever(body, material)));
    }

    private static RectangleMesh body(Options options) {
        FlapGeometry flap = FlapGeometry.of(options);
        int across = options.get(CELLS_ACROSS);
        int along = options.get(CELLS_ALONG);
        MemoryCheck.require(across > along ? CELLS_ACROSS : CELLS_ALONG, across, along, BYTES_PER_CELL);
        return new RectangleMesh(-flap.width() / 2, flap.width() / 2, 0, flap.height(), across, along);
    }
}
