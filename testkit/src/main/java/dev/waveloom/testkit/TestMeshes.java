package dev.waveloom.testkit;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The meshes that mappings are tried on. */
record TestMeshes(Random random) {
    /** Uneven, increasing positions from 0 to 1. */
    private double[] unevenPositions(int size) {
        double[] positions = new double[size];
        Arrays.setAll(positions, i -> (i + (i % (size - 1) == 0 ? 0 : random.nextDouble(-0.3, 0.3))) / (size - 1));
        return positions;
    }

    /** Vertices on the curve (s, s², s³), or on its first coordinates. */
    Mesh pointCloud(String name, int size, int dimensions) {
        double[] coordinates = Arrays.stream(unevenPositions(size))
                .flatMap(s -> IntStream.rangeClosed(1, dimensions).mapToDouble(power -> Math.pow(s, power)))
                .toArray();
        return Mesh.of(name, dimensions, coordinates);
    }

    Mesh curve(String name, int size, DoubleUnaryOperator height) {
        double[] coordinates = Arrays.stream(unevenPositions(size))
                .flatMap(x -> Arrays.stream(new double[] {x, height.applyAsDouble(x)}))
                .toArray();
        return Mesh.of(name, 2, coordinates).withEdges(chain(size));
    }

    /** A saddle over the unit square, of n × n vertices. */
    Mesh surface(String name, int n) {
        double[] axis = unevenPositions(n);
        double[] coordinates = IntStream.range(0, n * n)
                .mapToObj(v -> new double[] {axis[v % n], axis[v / n], 0.2 * axis[v % n] * axis[v / n]})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return Mesh.of(name, 3, coordinates).withTriangles(triangles(n, n));
    }

    /** An even grid of columns × rows vertices, with x from 0 to 1, y from low to high, and z as given over them. */
    static Mesh grid(String name, int columns, int rows, double low, double high, DoubleBinaryOperator z) {
        double[] coordinates = IntStream.range(0, columns * rows)
                .mapToObj(v -> {
                    double x = (v % columns) / (columns - 1.0);
                    double y = low + (high - low) * Math.floorDiv(v, columns) / Math.max(1, rows - 1);
                    return new double[] {x, y, z.applyAsDouble(x, y)};
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Mesh mesh = Mesh.of(name, 3, coordinates);
        return rows == 1 ? mesh.withEdges(chain(columns)) : mesh.withTriangles(triangles(columns, rows));
    }

    /** A mesh with each coordinate changed alike. */
    static Mesh moved(Mesh mesh, DoubleUnaryOperator move) {
        return Mesh.of(
                        mesh.name(),
                        mesh.dimensions(),
                        Arrays.stream(mesh.coordinates()).map(move).toArray())
                .withEdges(mesh.edges())
                .withTriangles(mesh.triangles());
    }

    /** The numbers below a size, in a random order. */
    int[] permutation(int size) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The mesh whose vertex i is vertex {@code order[i]} of the given one. The order names each at least once. */
    static Mesh reordered(Mesh mesh, int[] order) {
        int[] places = new int[mesh.size()];
        IntStream.range(0, order.length).forEach(i -> places[order[i]] = i);
        double[] coordinates = Arrays.stream(order)
                .mapToObj(mesh::position)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return Mesh.of(mesh.name(), mesh.dimensions(), coordinates)
                .withEdges(Arrays.stream(mesh.edges())
                        .map(vertex -> places[vertex])
                        .toArray())
                .withTriangles(Arrays.stream(mesh.triangles())
                        .map(vertex -> places[vertex])
                        .toArray());
    }

    private static int[] chain(int size) {
        return IntStream.range(1, size).flatMap(i -> IntStream.of(i - 1, i)).toArray();
    }

    private static int[] triangles(int columns, int rows) {
        return IntStream.range(0, columns * (rows - 1))
                .filter(v -> v % columns < columns - 1)
                .flatMap(v -> IntStream.of(v, v + 1, v + columns, v + 1, v + columns + 1, v + columns))
                .toArray();
    }
}
