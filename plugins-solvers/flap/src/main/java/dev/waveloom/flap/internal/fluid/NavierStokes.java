package dev.waveloom.flap.internal.fluid;

import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.fem.internal.FactorisationCache;
import dev.waveloom.fem.internal.FrontalTree;
import dev.waveloom.fem.internal.MultifrontalLu;
import dev.waveloom.flap.internal.RejectionMessages;
import dev.waveloom.flap.internal.fluid.WeakForm.Coefficients;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Incompressible flow on a moving mesh, second order in time for steps of any size. Convection and diffusion take the
 * trapezoidal rule, continuity holds at the step's end, and the pressure belongs to its middle. Inertia and the
 * pressure gradient are taken on the mean of the old and new mesh: on the new one alone they would be first order.
 */
final class NavierStokes {
    /** A step that took more Newton steps than this hands on a new Jacobian, which costs about fifteen of them. */
    private static final int SLOW_STEPS = 5;

    /** The change in step size, as a share, beyond which an old Jacobian is not tried. */
    private static final double STEP_CHANGE = 0.01;

    /** One for the window's start, which every iteration needs, and one for a later step. */
    private static final int KEPT_FACTORISATIONS = 2;

    /** Boundary conditions. */
    @FunctionalInterface
    interface Boundary {
        /** Sets the held unknowns. */
        void impose(double[] unknowns, MeshState mesh);
    }

    private final QuadMesh mesh;
    private final FluidProperties fluid;
    private final boolean[] held;
    private final FrontalTree tree;
    private final FactorisationCache<TimeLevel, MultifrontalLu> jacobians =
            new FactorisationCache<>(KEPT_FACTORISATIONS, this::factorise);

    /** A flow whose boundary is free of traction wherever its velocity is not {@code held}. */
    NavierStokes(QuadMesh mesh, FluidProperties fluid, boolean[] held) {
        this.mesh = mesh;
        this.fluid = fluid;
        this.held = held;
        this.tree = new FrontalTree(mesh.cellUnknowns, held, mesh.places);
    }

    /** The fluid at rest. */
    FlowState rest(double time, double[] displacement) {
        rejectInverted(displacement, time);
        return FlowState.steady(new TimeLevel(0, new double[mesh.unknowns()], MeshState.atRest(displacement)));
    }

    /** The steady flow without convection. */
    FlowState stokes(double time, double[] displacement, Boundary boundary) {
        TimeLevel rest = rest(time, displacement).now();
        Coefficients viscous = new Coefficients(0, 0, fluid.dynamicViscosity());
        WeakForm form = new WeakForm(mesh, viscous, rest.unknowns(), rest.mesh(), rest.mesh());
        FlowEquations equations = new FlowEquations(form, new double[mesh.unknowns()], held, tree);
        double[] guess = new double[mesh.unknowns()];
        boundary.impose(guess, rest.mesh());
        NewtonSolver.Result result = NewtonSolver.solve(equations, guess, equations.factorise(guess));
        return FlowState.steady(new TimeLevel(0, solution(result, time), rest.mesh()));
    }

    /** The flow after a step that ends at {@code time}, with the mesh's vertices at a given displacement. */
    FlowState step(FlowState flow, double dt, double time, double[] displacement, Boundary boundary) {
        rejectInverted(displacement, time);
        TimeLevel from = flow.now();
        double[] meshVelocity = Bdf2.of(dt, from.dtBefore(dt))
                .rate(
                        displacement,
                        from.mesh().displacement(),
                        flow.old().mesh().displacement());
        MeshState moved = new MeshState(displacement, meshVelocity);
        WeakForm form = new WeakForm(mesh, trapezoidal(1 / dt), from.unknowns(), moved, from.mesh());
        double[] guess = guess(flow, dt);
        boundary.impose(guess, moved);

        TimeLevel linearised = flow.linearised();
        if (Math.abs(linearised.dt() - dt) > STEP_CHANGE * dt) {
            linearised = new TimeLevel(dt, from.unknowns(), from.mesh());
        }
        NewtonSolver.Result result = NewtonSolver.solve(
                new FlowEquations(form, explicitHalf(from), held, tree), guess, jacobians.get(linearised));
        TimeLevel reached = new TimeLevel(dt, solution(result, time), moved);
        boolean slow = result.steps() > SLOW_STEPS || result.factorisations() > 0;
        return new FlowState(reached, from, flow.old(), slow ? reached : linearised);
    }

    /**
     * The residual of the momentum equations at the flow's own time. At a held node it is the wall's force on the
     * fluid, weighted by that node's shape function: a more accurate force than the stress at the wall would give.
     */
    double[] reactions(FlowState flow) {
        TimeLevel now = flow.now();
        double[] past = now.unknowns();
        Coefficients coefficients = new Coefficients(0, 0, fluid.dynamicViscosity());
        if (!now.isInitial()) {
            Bdf2 bdf = Bdf2.of(now.dt(), flow.old().dtBefore(now.dt()));
            past = bdf.past(flow.old().unknowns(), flow.older().unknowns());
            coefficients = new Coefficients(fluid.density() * bdf.now(), fluid.density(), fluid.dynamicViscosity());
        }
        double[] reactions = new double[mesh.unknowns()];
        new WeakForm(mesh, coefficients, past, now.mesh(), now.mesh()).addResidual(unknowns(flow), reactions);
        return reactions;
    }

    /** The velocities and pressures at the flow's own time, to which the last two pressures are extrapolated. */
    double[] unknowns(FlowState flow) {
        TimeLevel now = flow.now();
        double[] unknowns = now.unknowns().clone();
        double ahead = now.isInitial() ? 0 : now.dt() / (now.dt() + flow.old().dtBefore(now.dt()));
        for (int k = mesh.velocities(); k < unknowns.length; k++) {
            unknowns[k] += ahead * (unknowns[k] - flow.old().unknowns()[k]);
        }
        return unknowns;
    }

    private Coefficients trapezoidal(double rate) {
        return new Coefficients(fluid.density() * rate, fluid.density() / 2, fluid.dynamicViscosity() / 2);
    }

    /** The trapezoidal rule's half of convection and diffusion at the step's start. */
    private double[] explicitHalf(TimeLevel from) {
        double[] velocities = from.unknowns().clone();
        Arrays.fill(velocities, mesh.velocities(), mesh.unknowns(), 0);
        double[] known = new double[mesh.unknowns()];
        new WeakForm(mesh, trapezoidal(0), velocities, from.mesh(), from.mesh()).addResidual(velocities, known);
        Arrays.fill(known, mesh.velocities(), mesh.unknowns(), 0);
        return known;
    }

    /**
     * Extrapolates over two steps, which also foresees the stiff modes that the trapezoidal rule flips in every step.
     * Until three steps have been taken it is the last one.
     */
    private static double[] guess(FlowState flow, double dt) {
        double[] now = flow.now().unknowns();
        if (flow.older().isInitial()) {
            return now.clone();
        }
        double[] old = flow.old().unknowns();
        double[] older = flow.older().unknowns();
        double ahead = (dt + flow.now().dt()) / (flow.now().dt() + flow.old().dt());
        double[] guess = new double[now.length];
        Arrays.setAll(guess, k -> old[k] + ahead * (now[k] - older[k]));
        return guess;
    }

    private MultifrontalLu factorise(TimeLevel at) {
        WeakForm form = new WeakForm(mesh, trapezoidal(1 / at.dt()), at.unknowns(), at.mesh(), at.mesh());
        return new MultifrontalLu(tree, cell -> form.jacobian(cell, at.unknowns()));
    }

    private void rejectInverted(double[] displacement, double time) {
        CellMap map = new CellMap(mesh, displacement);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            map.enter(cell);
            if (map.isInverted()) {
                throw rejection("the displacement inverts the fluid cell", cell, time);
            }
        }
    }

    private double[] solution(NewtonSolver.Result result, double time) {
        if (result.converged()) {
            return result.last().unknowns();
        }
        double[] residual = result.last().residual();
        int worst = IntStream.range(0, mesh.cells())
                .boxed()
                .max(Comparator.comparingDouble(cell -> Arrays.stream(mesh.cellUnknowns[cell])
                        .mapToDouble(row -> Math.abs(residual[row]))
                        .sum()))
                .orElseThrow();
        String what = String.format(
                Locale.ROOT,
                "Newton's method failed after %d steps (try shorter time steps or a finer mesh); "
                        + "its residual of %.1e is largest in the fluid cell",
                result.steps(),
                result.last().norm());
        throw rejection(what, worst, time);
    }

    /** Names a cell by its centre at rest. */
    private InputRejectedException rejection(String what, int cell, double time) {
        int first = 2 * mesh.cellVertices[cell][0];
        int last = 2 * mesh.cellVertices[cell][TaylorHood.VERTICES - 1];
        double x = (mesh.coordinates[first] + mesh.coordinates[last]) / 2;
        double y = (mesh.coordinates[first + 1] + mesh.coordinates[last + 1]) / 2;
        return RejectionMessages.at(time, x, y, what);
    }
}
