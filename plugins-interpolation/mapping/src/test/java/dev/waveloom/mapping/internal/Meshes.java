package dev.waveloom.mapping.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Meshes and fields to test with. */
final class Meshes {
    private static final double GOLDEN = 0.6180339887498949;

    private Meshes() {}

    static Mesh of(String name, int size, IntFunction<double[]> position) {
        double[] coordinates = IntStream.range(0, size)
                .mapToObj(position)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return Mesh.of(name, coordinates.length / size, coordinates);
    }

    static Mesh random(String name, int size, int dimensions, Random random) {
        return of(name, size, i -> random.doubles(dimensions).toArray());
    }

    /** Perhaps on a lattice, which repeats vertices; perhaps graded; perhaps very thin. */
    static Mesh awkwardCloud(int size, int dimensions, Random random) {
        boolean lattice = random.nextBoolean();
        double grading = random.nextBoolean() ? 1 : 4;
        double thickness = List.of(1.0, 1.0, 1e-3, 0.0).get(random.nextInt(4));
        return of(
                "cloud",
                size,
                i -> IntStream.range(0, dimensions)
                        .mapToDouble(axis -> (axis == 1 ? thickness : 1)
                                * Math.pow(lattice ? random.nextInt(5) / 4.0 : random.nextDouble(), grading))
                        .toArray());
    }

    static Mesh moved(Mesh mesh, UnaryOperator<double[]> move) {
        return of(mesh.name(), mesh.size(), i -> move.apply(mesh.position(i)))
                .withEdges(mesh.edges())
                .withTriangles(mesh.triangles());
    }

    /** The unit square in the plane z = 0, with its triangles. */
    static Mesh plate(String name, int nx, int ny) {
        int[] triangles = IntStream.range(0, nx * (ny - 1))
                .filter(v -> v % nx < nx - 1)
                .flatMap(v -> IntStream.of(v, v + 1, v + nx, v + 1, v + nx + 1, v + nx))
                .toArray();
        return of(name, nx * ny, v -> new double[] {(v % nx) / (nx - 1.0), Math.floorDiv(v, nx) / (ny - 1.0), 0})
                .withTriangles(triangles);
    }

    /** A Fibonacci lattice on the unit sphere. */
    static Mesh sphere(String name, int size) {
        return of(name, size, i -> {
            double z = 1 - (2.0 * i + 1) / size;
            double angle = 2 * Math.PI * (GOLDEN * i % 1);
            return new double[] {Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z};
        });
    }

    /** The same lattice about another axis. */
    static Mesh turnedSphere(String name, int size, double radius) {
        return moved(sphere(name, size), p -> new double[] {radius * p[2], radius * p[0], radius * p[1]});
    }

    static double smooth(double[] p) {
        return Math.sin(3 * p[0]) * Math.cos(2 * p[1]) + Math.exp(p[2]);
    }

    static double linear(double[] p) {
        return 1
                + IntStream.range(0, p.length)
                        .mapToDouble(axis -> (axis - 1.3) * p[axis])
                        .sum();
    }

    static double[] values(Mesh mesh, ToDoubleFunction<double[]> field) {
        return IntStream.range(0, mesh.size())
                .mapToObj(mesh::position)
                .mapToDouble(field)
                .toArray();
    }

    static double[] mapped(LinearOperator operator, double[] values, Mesh target) {
        double[] mapped = new double[target.size()];
        operator.apply(values, mapped, 1);
        return mapped;
    }

    /** The greatest error in mapping a field. */
    static double error(LinearOperator operator, Mesh source, Mesh target, ToDoubleFunction<double[]> field) {
        double[] mapped = mapped(operator, values(source, field), target);
        double[] exact = values(target, field);
        return IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.abs(mapped[i] - exact[i]))
                .max()
                .orElseThrow();
    }

    static double distance(double[] p, double[] q) {
        return Math.sqrt(IntStream.range(0, p.length)
                .mapToDouble(axis -> Math.pow(p[axis] - q[axis], 2))
                .sum());
    }
}
