package dev.waveloom.flap.internal.fluid;

import static dev.waveloom.flap.internal.ConvergenceOrder.distance;
import static dev.waveloom.flap.internal.ConvergenceOrder.orders;
import static dev.waveloom.flap.internal.ConvergenceOrder.steps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.fem.internal.GaussRule;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Exact flows in the unit square, round a square body that travels more than half its width while the whole mesh
 * stretches by 40% and shears. The velocity is held on all boundaries, and the pressure at one vertex.
 */
class NavierStokesTest {
    private static final double END = 0.7;

    private record Errors(double velocity, double pressure, double force) {}

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5})
    void isSecondOrderInTime(double stepRatio) {
        List<Errors> errors = Stream.of(80, 160, 320)
                .map(count -> new Trial(ExactFlow.SHAKEN_PARABOLA, 8).run(steps(END, count, stepRatio)))
                .toList();

        assertThat(ordersOf(errors, Errors::velocity)).allMatch(order -> order > 1.9);
        assertThat(ordersOf(errors, Errors::pressure)).allMatch(order -> order > 1.9);
        assertThat(ordersOf(errors, Errors::force)).allMatch(order -> order > 1.9);
        assertThat(errors.get(2).force).isLessThan(1e-4);
    }

    /** The steps are so short that the error in time does not show. */
    @Test
    void isThirdOrderInSpace() {
        List<Errors> errors = Stream.of(4, 8, 16)
                .map(cells -> new Trial(ExactFlow.DRIFTING_VORTICES, cells).run(steps(END, 280, 1)))
                .toList();

        assertThat(ordersOf(errors, Errors::velocity)).allMatch(order -> order > 2.8);
        assertThat(ordersOf(errors, Errors::pressure)).allMatch(order -> order > 1.8);
        assertThat(ordersOf(errors, Errors::force)).allMatch(order -> order > 1.8);
    }

    private static List<Double> ordersOf(List<Errors> errors, ToDoubleFunction<Errors> kind) {
        return Arrays.stream(orders(errors.stream().mapToDouble(kind).toArray()))
                .boxed()
                .toList();
    }

    private static final class Trial {
        private final ExactFlow exact;
        private final int cells;
        private final QuadMesh mesh;
        private final boolean[] held;
        private final int[] bodyNodes;

        /** The body is [1/4, 1/2] x [1/4, 1/2]. */
        Trial(ExactFlow exact, int cells) {
            this.exact = exact;
            this.cells = cells;
            double[] lines = IntStream.rangeClosed(0, cells)
                    .mapToDouble(k -> (double) k / cells)
                    .toArray();
            mesh = new QuadMesh(lines, lines, (i, j) -> 4 * i / cells == 1 && 4 * j / cells == 1);
            bodyNodes = outline(cells / 2, cells).toArray();
            held = new boolean[mesh.unknowns()];
            IntStream.concat(outline(0, 2 * cells), Arrays.stream(bodyNodes))
                    .forEach(node -> Arrays.fill(held, 2 * node, 2 * node + 2, true));
            held[mesh.velocities() + mesh.vertex(3 * cells / 4, 3 * cells / 4)] = true;
        }

        Errors run(double[] steps) {
            NavierStokes equations = new NavierStokes(mesh, ExactFlow.FLUID, held);
            FlowState flow = FlowState.steady(new TimeLevel(0, solution(0, 0), MeshState.atRest(displacement(0))));
            double time = 0;
            for (double dt : steps) {
                time += dt;
                double[] wanted = solution(time, time - dt / 2);
                flow = equations.step(
                        flow,
                        dt,
                        time,
                        displacement(time),
                        (unknowns, state) -> Arrays.setAll(unknowns, k -> held[k] ? wanted[k] : unknowns[k]));
            }
            double[] found = equations.unknowns(flow);
            double[] expected = solution(time, time);
            double[] reactions = PlaneVectors.gather(equations.reactions(flow), bodyNodes);
            double[] force = new double[2];
            IntStream.range(0, reactions.length).forEach(k -> force[k % 2] -= reactions[k]);
            return new Errors(
                    rootMeanSquare(found, expected, 0, mesh.velocities()),
                    rootMeanSquare(found, expected, mesh.velocities(), mesh.unknowns()),
                    distance(force, exactForce(time)));
        }

        private IntStream outline(int from, int to) {
            return IntStream.rangeClosed(from, to)
                    .flatMap(k ->
                            IntStream.of(mesh.node(k, from), mesh.node(k, to), mesh.node(from, k), mesh.node(to, k)))
                    .distinct();
        }

        private double[] displacement(double time) {
            double amount = Math.pow(Math.sin(2 * time), 3);
            double[] displacement = new double[2 * mesh.vertices()];
            for (int k = 0; k < displacement.length; k += 2) {
                double x = mesh.coordinates[k];
                double y = mesh.coordinates[k + 1];
                displacement[k] = amount * (0.4 * x + 0.2 * y * y);
                displacement[k + 1] = amount * (0.2 * Math.sin(2 * x) - 0.1 * x * y);
            }
            return displacement;
        }

        private double[] solution(double time, double pressureTime) {
            double[] nodes = mesh.atNodes(mesh.positions(displacement(time)));
            double[] vertices = mesh.positions(displacement(pressureTime));
            double[] unknowns = new double[mesh.unknowns()];
            for (int k = 0; k < nodes.length; k += 2) {
                System.arraycopy(exact.velocity(nodes[k], nodes[k + 1], time), 0, unknowns, k, 2);
            }
            for (int v = 0; v < mesh.vertices(); v++) {
                unknowns[mesh.velocities() + v] = exact.pressure(vertices[2 * v], vertices[2 * v + 1], pressureTime);
            }
            return unknowns;
        }

        /** The force on the body is that which would accelerate the fluid in its place: a fan of triangles. */
        private double[] exactForce(double time) {
            double[] positions = mesh.positions(displacement(time));
            int side = cells / 4;
            int[] corners = IntStream.rangeClosed(0, 4 * side)
                    .map(k -> mesh.vertex(side + around(k + side, side), side + around(k, side)))
                    .toArray();
            double[] p = PlaneVectors.gather(positions, corners);
            GaussRule rule = GaussRule.triangle(6);
            double[] force = new double[2];
            for (int k = 2; k < p.length - 2; k += 2) {
                double[] a = {p[k] - p[0], p[k + 1] - p[1]};
                double[] b = {p[k + 2] - p[0], p[k + 3] - p[1]};
                for (int q = 0; q < rule.size(); q++) {
                    double x = p[0] + rule.point(q, 0) * a[0] + rule.point(q, 1) * b[0];
                    double y = p[1] + rule.point(q, 0) * a[1] + rule.point(q, 1) * b[1];
                    double mass = ExactFlow.FLUID.density() * rule.weight(q) * (a[0] * b[1] - a[1] * b[0]);
                    double[] acceleration = exact.acceleration(x, y, time);
                    Arrays.setAll(force, axis -> force[axis] + mass * acceleration[axis]);
                }
            }
            return force;
        }

        /** The height after k cells of an anticlockwise walk round a square, from its lower left corner. */
        private static int around(int k, int side) {
            int walked = k % (4 * side);
            return Math.max(0, Math.min(side, Math.min(walked - side, 4 * side - walked)));
        }

        private static double rootMeanSquare(double[] a, double[] b, int from, int to) {
            return Math.sqrt(IntStream.range(from, to)
                    .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                    .average()
                    .orElseThrow());
        }
    }
}
