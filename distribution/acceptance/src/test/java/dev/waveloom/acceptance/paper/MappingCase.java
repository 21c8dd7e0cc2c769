package dev.waveloom.acceptance.paper;

import dev.waveloom.Simulation;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A case of one window, in which the vector field {@code load} goes one way between two meshes. */
final class MappingCase {
    /** The start, and the times of the samples. */
    static final double[] TIMES = {0, 0.5, 1};

    private final Port output;
    private final Port input;
    private final Map<Double, double[]> read = new HashMap<>();

    MappingCase(Mesh from, Mesh to) {
        output = Port.output("load", from).vector();
        input = Port.input("load", to).vector();
    }

    /** A tilted square in space, of n x n cells with two triangles each. */
    static Mesh plate(int n) {
        double[] points = IntStream.range(0, (n + 1) * (n + 1))
                .boxed()
                .flatMapToDouble(k -> {
                    int row = k / (n + 1);
                    double x = (double) (k % (n + 1)) / n;
                    double y = (double) row / n;
                    return DoubleStream.of(x, y, 0.3 * x - 0.5 * y);
                })
                .toArray();
        int[] triangles = IntStream.range(0, n * n)
                .map(cell -> cell + cell / n)
                .flatMap(k -> IntStream.of(k, k + 1, k + n + 2, k, k + n + 2, k + n + 1))
                .toArray();
        return Mesh.of("plate", 3, points).withTriangles(triangles);
    }

    /** What is written: linear in space, and not in time. */
    static double[] field(Mesh mesh, double time) {
        int d = mesh.dimensions();
        double[] values = new double[mesh.size() * d];
        Arrays.setAll(values, k -> k % d + Math.exp(time) * mesh.coordinate(k / d, (k + 1) % d));
        return values;
    }

    /** The case, given the keys of its mapping; that is consistent unless they say otherwise. */
    Simulation by(String mapping) {
        String keys = mapping.contains("constraint") ? mapping : mapping + ", constraint = \"consistent\"";
        return Simulation.ofText("""
                        time = { end = 1, window = 1 }
                        coupling.scheme = "serial-explicit"
                        fields.load = { from = "writer", to = "reader", mapping = { %s } }
                        """.formatted(keys))
                .solver("writer", new End(output))
                .solver("reader", new End(input));
    }

    double[] readAt(double time) {
        return read.get(time);
    }

    private final class End implements Solver {
        private final Port port;

        End(Port port) {
            this.port = port;
        }

        @Override
        public List<Port> ports() {
            return List.of(port);
        }

        @Override
        public void startValues(StartValues values) {
            if (!port.isInput()) {
                values.write(port, field(port.mesh(), 0));
            }
        }

        @Override
        public void advance(Window window) {
            for (double time : TIMES) {
                if (port.isInput()) {
                    window.read(port, time, read.computeIfAbsent(time, unused -> new double[port.size()]));
                } else if (time > 0) {
                    window.write(port, time, field(port.mesh(), time));
                }
            }
        }

        @Override
        public void reject() {}

        @Override
        public void accept() {}
    }
}
