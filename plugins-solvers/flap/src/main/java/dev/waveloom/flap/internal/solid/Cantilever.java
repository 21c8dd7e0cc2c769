package dev.waveloom.flap.internal.solid;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.fem.internal.Cholesky;
import dev.waveloom.fem.internal.FactorisationCache;
import dev.waveloom.fem.internal.Grid;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.fem.internal.SparseMatrix;
import dev.waveloom.flap.internal.Integrator;
import dev.waveloom.flap.internal.RejectionMessages;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A rectangle that is clamped at its foot: point forces on the nodes of its other three sides in, their displacements
 * out. Newmark's method with β = 1/4 and γ = 1/2 solves M a + K d = f; it is second order and conserves energy.
 */
final class Cantilever implements Integrator<Cantilever.Motion> {
    private static final double BETA = 0.25;
    private static final double GAMMA = 0.5;
    private static final int KEPT_FACTORISATIONS = 2;

    /** The state of all nodes. Its arrays are never changed. */
    record Motion(double[] displacement, double[] velocity, double[] acceleration) {}

    private final RectangleMesh mesh;
    private final int[] wetUnknowns;
    private final int size;
    private final SparseMatrix stiffness;
    private final FactorisationCache<Double, Cholesky> systems;

    Cantilever(RectangleMesh mesh, Material material) {
        this.mesh = mesh;
        Grid nodes = mesh.nodes();
        wetUnknowns = wetNodes(nodes)
                .flatMap(node -> IntStream.of(2 * node, 2 * node + 1))
                .toArray();
        size = 2 * nodes.size();
        stiffness = mesh.assemble(2, material::stiffness);
        SparseMatrix mass = mesh.assemble(2, material::mass);
        int[] free = nodes.dissection(2, node -> nodes.row(node) > 0);
        systems = new FactorisationCache<>(
                KEPT_FACTORISATIONS, dt -> new Cholesky(mass.plus(BETA * dt * dt, stiffness), free));
    }

    /** The nodes from the left foot over the top to the right foot. */
    static IntStream wetNodes(Grid nodes) {
        int top = nodes.rows() - 1;
        int right = nodes.columns() - 1;
        IntStream up = IntStream.range(0, top).map(row -> nodes.node(0, row));
        IntStream across = IntStream.range(0, right).map(column -> nodes.node(column, top));
        IntStream down = IntStream.rangeClosed(0, top).map(k -> nodes.node(right, top - k));
        return IntStream.concat(up, IntStream.concat(across, down));
    }

    /** Unbent and at rest, but accelerated by any force that there is; without that the method would be first order. */
    @Override
    public Motion initial(double[] forces) {
        double[] zero = new double[size];
        boolean loaded = Arrays.stream(forces).anyMatch(force -> force != 0);
        return new Motion(zero, zero, loaded ? acceleration(zero, 0, forces) : zero);
    }

    @Override
    public Motion step(Motion from, double dt, double time, double[] forces) {
        double[] displacement = new double[size];
        for (int k = 0; k < size; k++) {
            displacement[k] = from.displacement[k] + dt * (from.velocity[k] + (0.5 - BETA) * dt * from.acceleration[k]);
        }
        double[] acceleration = acceleration(displacement, dt, forces);
        double[] velocity = new double[size];
        for (int k = 0; k < size; k++) {
            displacement[k] += BETA * dt * dt * acceleration[k];
            velocity[k] = from.velocity[k] + dt * ((1 - GAMMA) * from.acceleration[k] + GAMMA * acceleration[k]);
            if (!Double.isFinite(displacement[k] + velocity[k])) {
                throw RejectionMessages.at(
                        time, mesh.x(k / 2), mesh.y(k / 2), "the forces make the flap's motion overflow");
            }
        }
        return new Motion(displacement, velocity, acceleration);
    }

    @Override
    public double[] output(Motion motion, double time) {
        return Arrays.stream(wetUnknowns)
                .mapToDouble(k -> motion.displacement[k])
                .toArray();
    }

    @Override
    public Domain domain(Motion motion) {
        double[] positions = mesh.coordinates();
        Arrays.setAll(positions, k -> positions[k] + motion.displacement[k]);
        return mesh.domain("solid", positions)
                .with("displacement", motion.displacement)
                .with("velocity", motion.velocity);
    }

    @Override
    public void save(Motion motion, StateWriter writer) {
        writer.putDoubles("displacement", motion.displacement);
        writer.putDoubles("velocity", motion.velocity);
        writer.putDoubles("acceleration", motion.acceleration);
    }

    @Override
    public Motion load(StateReader reader) {
        return new Motion(
                reader.getDoubles("displacement"), reader.getDoubles("velocity"), reader.getDoubles("acceleration"));
    }

    /** Solves (M + β dt² K) a = f − K d, for the displacement d that is reached if a is zero. */
    private double[] acceleration(double[] displacement, double dt, double[] forces) {
        double[] load = new double[size];
        Arrays.setAll(load, row -> -stiffness.rowTimes(row, displacement));
        for (int k = 0; k < forces.length; k++) {
            load[wetUnknowns[k]] += forces[k];
        }
        double[] acceleration = new double[size];
        systems.get(dt).solve(load, acceleration);
        return acceleration;
    }
}
