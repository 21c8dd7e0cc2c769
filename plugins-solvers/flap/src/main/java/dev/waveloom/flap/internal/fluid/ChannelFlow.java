package dev.waveloom.flap.internal.fluid;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.flap.internal.Integrator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The flow through the channel: displacements of the flap in, forces on it out. The inflow on the left is uniform, the
 * outflow on the right is free of traction, and the fluid sticks to the floor, the ceiling and the flap.
 */
final class ChannelFlow implements Integrator<FlowState> {
    /** The nodes of a cell in the order of VTK's biquadratic quad. */
    private static final int[] VTK_ORDER = {0, 6, 8, 2, 3, 7, 5, 1, 4};

    /** The flow at the start time. */
    enum Start {
        REST,
        STOKES
    }

    /** How the flow is driven, from {@code time} on; {@code ramp} is the time over which the forces fade in. */
    record InflowConditions(double inflow, Start start, double time, double ramp) {
        double forceShare(double now) {
            if (ramp == 0) {
                return 1;
            }
            double sine = StrictMath.sin(Math.PI / 2 * Math.min(1, (now - time) / ramp));
            return sine * sine;
        }
    }

    private final InflowConditions conditions;
    private final QuadMesh mesh;
    private final int[] inletNodes;
    private final int[] wetNodes;
    private final int[] wetVertices;
    private final WetSurface surface;
    private final MeshMotion motion;
    private final NavierStokes equations;

    ChannelFlow(ChannelGeometry channel, FluidProperties fluid, InflowConditions conditions) {
        this.conditions = conditions;
        mesh = channel.mesh();
        // The inlet's two corners belong to the walls.
        inletNodes = IntStream.range(1, 2 * mesh.rows).map(j -> mesh.node(0, j)).toArray();
        wetNodes = channel.outline(2).stream()
                .mapToInt(at -> mesh.node(at.column(), at.row()))
                .toArray();
        wetVertices = channel.outline(1).stream()
                .mapToInt(at -> mesh.vertex(at.column(), at.row()))
                .toArray();
        surface = channel.wetSurface();
        motion = new MeshMotion(mesh);
        equations = new NavierStokes(mesh, fluid, heldUnknowns());
    }

    @Override
    public FlowState initial(double[] displacement) {
        return switch (conditions.start) {
            case REST -> equations.rest(conditions.time, meshDisplacement(displacement));
            case STOKES -> equations.stokes(conditions.time, meshDisplacement(displacement), this::impose);
        };
    }

    @Override
    public FlowState step(FlowState flow, double dt, double time, double[] displacement) {
        return equations.step(flow, dt, time, meshDisplacement(displacement), this::impose);
    }

    @Override
    public double[] output(FlowState flow, double time) {
        double[] forces = PlaneVectors.gather(equations.reactions(flow), wetNodes);
        double share = conditions.forceShare(time);
        Arrays.setAll(forces, k -> -share * forces[k]);
        return surface.pointForces(forces, PlaneVectors.gather(flow.now().mesh().displacement(), wetVertices));
    }

    @Override
    public Domain domain(FlowState flow) {
        double[] displacement = flow.now().mesh().displacement();
        double[] unknowns = equations.unknowns(flow);
        int[] connectivity = Arrays.stream(mesh.cellNodes)
                .flatMapToInt(nodes -> Arrays.stream(VTK_ORDER).map(a -> nodes[a]))
                .toArray();
        Mesh points = Mesh.of("fluid", 2, mesh.atNodes(mesh.positions(displacement)));
        return Domain.of(points, Domain.Cell.BIQUADRATIC_QUAD, connectivity)
                .with("velocity", Arrays.copyOf(unknowns, mesh.velocities()))
                .with("pressure", mesh.atNodes(Arrays.copyOfRange(unknowns, mesh.velocities(), mesh.unknowns())))
                .with("displacement", mesh.atNodes(displacement));
    }

    @Override
    public void save(FlowState flow, StateWriter writer) {
        flow.save(writer);
    }

    @Override
    public FlowState load(StateReader reader) {
        return FlowState.load(reader);
    }

    private double[] meshDisplacement(double[] atPoints) {
        double[] displacement = new double[2 * mesh.vertices()];
        PlaneVectors.scatter(surface.vertexDisplacement(atPoints), wetVertices, displacement);
        motion.extend(displacement);
        return displacement;
    }

    /** The walls' velocities are zero from the start, and stay so. */
    private void impose(double[] unknowns, MeshState state) {
        for (int node : inletNodes) {
            unknowns[2 * node] = conditions.inflow;
        }
        PlaneVectors.scatter(PlaneVectors.gather(mesh.atNodes(state.velocity()), wetNodes), wetNodes, unknowns);
    }

    private boolean[] heldUnknowns() {
        IntStream walls = IntStream.rangeClosed(0, 2 * mesh.columns)
                .flatMap(i -> IntStream.of(mesh.node(i, 0), mesh.node(i, 2 * mesh.rows)))
                .filter(node -> node >= 0);
        boolean[] held = new boolean[mesh.unknowns()];
        IntStream.concat(walls, IntStream.concat(Arrays.stream(inletNodes), Arrays.stream(wetNodes)))
                .forEach(node -> Arrays.fill(held, 2 * node, 2 * node + 2, true));
        return held;
    }
}
