package dev.waveloom.heat.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.heat.internal.CouplingEdge.Condition;
import dev.waveloom.stepping.internal.SteppingSolver;
import java.util.List;
import java.util.Optional;

/** Offers the solver {@code heat}. */
public final class HeatProvider implements SolverProvider {
    /** About a million unknowns, whose factor takes about a gigabyte. */
    private static final int MAX_CELLS = 250_000;

    private static final Option<Condition> SIDE = Option.choice(
                    "side",
                    "Half of the two-part problem: dirichlet is [0, 1], coupled on its right;"
                            + " neumann is [1, 2], coupled on its left",
                    Condition.class)
            .optional();
    private static final Option<List<Double>> STRIP = Option.real(
                    "strip", "The x of the left and the right edge; needed unless side is given")
            .list()
            .optional();
    private static final Option<Condition> LEFT_EDGE = Option.choice(
                    "left-edge",
                    "In place of side: couples the left edge, which reads temperature (dirichlet) or flux (neumann)",
                    Condition.class)
            .optional();
    private static final Option<Condition> RIGHT_EDGE = Option.choice(
                    "right-edge", "Couples the right edge, as left-edge does the left", Condition.class)
            .optional();
    private static final Option<Integrator.Kind> INTEGRATOR = Option.choice(
                    "integrator", "Time integrator, of order 1, 2 or 4", Integrator.Kind.class)
            .withDefault(Integrator.Kind.IMPLICIT_EULER);
    private static final Option<Integer> SWEEPS = Option.integer(
                    "sweeps", "Maximum number of correction sweeps per step of sdc")
            .atLeast(0)
            .withDefault(40);
    private static final Option<TimeFactor.Shape> SOLUTION = Option.choice(
                    "solution",
                    "The g in the exact solution 1 + g(t) x^2 + 3 y^2 + 1.2 t: sin t, or (1 + t)^exponent",
                    TimeFactor.Shape.class)
            .withDefault(TimeFactor.Shape.SINE);
    private static final Option<Integer> EXPONENT = Option.integer("exponent", "Degree of the polynomial solution")
            .atLeast(1)
            .withDefault(1);
    private static final Option<Double> CONDUCTIVITY = Option.real("conductivity", "Conductivity k at u = 0")
            .greaterThan(0)
            .withDefault(1.0);
    private static final Option<Double> CONDUCTIVITY_SLOPE = Option.real(
                    "conductivity-slope", "Growth of k with the temperature u, which makes the equation nonlinear")
            .withDefault(0.0);
    private static final Option<Double> CAPACITY =
            Option.real("capacity", "Heat capacity c per volume").greaterThan(0).withDefault(1.0);
    private static final Option<Integer> CELLS = Option.integer(
                    "cells", "Number of cells per unit length; a coupled edge has one vertex more")
            .atLeast(2)
            .withDefault(20);

    @Override
    public String name() {
        return "heat";
    }

    @Override
    public String summary() {
        return "The heat equation on a strip, in P2 finite elements, with a known exact solution";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                SIDE,
                STRIP,
                LEFT_EDGE,
                RIGHT_EDGE,
                SteppingSolver.STEPS,
                SteppingSolver.STEP_TOLERANCE,
                INTEGRATOR,
                SWEEPS,
                SOLUTION,
                EXPONENT,
                CONDUCTIVITY,
                CONDUCTIVITY_SLOPE,
                CAPACITY,
                CELLS);
    }

    @Override
    public Solver create(SolverContext context) {
        Options options = context.options();
        Strip strip = strip(options);
        Material material =
                new Material(options.get(CAPACITY), options.get(CONDUCTIVITY), options.get(CONDUCTIVITY_SLOPE));
        TimeFactor timeFactor = new TimeFactor(options.get(SOLUTION), options.get(EXPONENT));
        Integrator integrator = Integrator.of(options.get(INTEGRATOR), options.get(SWEEPS));
        return SteppingSolver.verified(context, new HeatModel(strip, material, timeFactor, integrator), "l2-error");
    }

    private static Strip strip(Options options) {
        Optional<Condition> side = options.find(SIDE);
        Optional<Condition> left = options.find(LEFT_EDGE);
        Optional<Condition> right = options.find(RIGHT_EDGE);
        boolean hasEdges = left.isPresent() || right.isPresent();
        if (side.isPresent() && hasEdges) {
            throw new SetupException(
                    SIDE, "side already says which edge is coupled; remove it, or left-edge and right-edge");
        }
        if (hasEdges) {
            List<Double> span = options.find(STRIP)
                    .orElseThrow(() -> new SetupException(
                            STRIP,
                            "left-edge and right-edge need the strip's position; add strip = [0, 1], for example"));
            return Strip.of(mesh(span, options), left, right);
        }
        Condition half = side.orElseThrow(
                () -> new SetupException(
                        SIDE,
                        "no edge is coupled; add side = \"dirichlet\" or \"neumann\", or a strip with left-edge or right-edge"));
        return half == Condition.DIRICHLET
                ? Strip.of(mesh(options.find(STRIP).orElse(List.of(0.0, 1.0)), options), Optional.empty(), side)
                : Strip.of(mesh(options.find(STRIP).orElse(List.of(1.0, 2.0)), options), side, Optional.empty());
    }

    private static RectangleMesh mesh(List<Double> span, Options options) {
        if (span.size() != 2 || span.get(0) >= span.get(1)) {
            throw new SetupException(
                    STRIP, span + " is not a valid strip; give two increasing numbers, such as [0, 1]");
        }
        int cells = options.get(CELLS);
        double across = Math.max(1, Math.rint(cells * (span.get(1) - span.get(0))));
        if (across * cells > MAX_CELLS) {
            throw new SetupException(
                    CELLS,
                    "the strip would have " + (long) across + " x " + cells + " cells, but the maximum is " + MAX_CELLS
                            + "; use fewer cells or a narrower strip");
        }
        return new RectangleMesh(span.get(0), span.get(1), 0, 1, (int) across, cells);
    }
}
