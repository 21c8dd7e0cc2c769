package dev.waveloom.mapping.internal;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mesh that knows each vertex's area and its parameters u and v, so that fields and loads on it are known exactly. */
record Surface(List<Vertex> vertices, int[] triangles) {
    record Vertex(double[] position, double area, double u, double v) {}

    interface Shape {
        double[] at(double u, double v);
    }

    /** Positions along one parameter, with the length that each stands for. */
    record Axis(double[] positions, double[] lengths) {
        static Axis nodes(int count) {
            return nodes(count, 1);
        }

        /** Nodes from 0 to 1, with cells that grow by a ratio. */
        static Axis nodes(int count, double ratio) {
            double[] ends = new double[count];
            for (int i = 1; i < count; i++) {
                ends[i] = ends[i - 1] + Math.pow(ratio, i - 1.0);
            }
            double[] x = Arrays.stream(ends).map(end -> end / ends[count - 1]).toArray();
            return of(
                    count,
                    i -> x[(int) i],
                    i -> (x[Math.min(count - 1, (int) i + 1)] - x[Math.max(0, (int) i - 1)]) / 2);
        }

        static Axis centres(int count) {
            return centres(count, 1);
        }

        static Axis centres(int count, double ratio) {
            double[] x = nodes(count + 1, ratio).positions;
            return of(count, i -> (x[(int) i] + x[(int) i + 1]) / 2, i -> x[(int) i + 1] - x[(int) i]);
        }

        static Axis ring(int count, double shift) {
            return of(count, i -> (i + shift) / count, i -> 1.0 / count);
        }

        static Axis at(double... positions) {
            return of(positions.length, i -> positions[(int) i], i -> 1.0 / positions.length);
        }

        Axis moved(DoubleUnaryOperator move) {
            return new Axis(Arrays.stream(positions).map(move).toArray(), lengths);
        }

        private static Axis of(int count, DoubleUnaryOperator position, DoubleUnaryOperator length) {
            return new Axis(
                    IntStream.range(0, count).asDoubleStream().map(position).toArray(),
                    IntStream.range(0, count).asDoubleStream().map(length).toArray());
        }

        /** Inner positions move by up to a share of their length. */
        private double jittered(int i, double share, Random random) {
            double move = share * lengths[i] * random.nextDouble(-1, 1);
            return positions[i] + (i == 0 || i == positions.length - 1 ? 0 : move);
        }
    }

    static Surface of(Shape shape, Axis first, Axis second) {
        return of(shape, first, second, 0, 1);
    }

    static Surface of(Shape shape, Axis first, Axis second, double jitter, long seed) {
        Random random = new Random(seed);
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < first.positions.length; i++) {
            for (int j = 0; j < second.positions.length; j++) {
                double u = first.jittered(i, jitter, random);
                double v = second.jittered(j, jitter, random);
                vertices.add(new Vertex(shape.at(u, v), first.lengths[i] * second.lengths[j], u, v));
            }
        }
        return new Surface(vertices, new int[0]);
    }

    /** Irregular triangles over n × n nodes. Each cell is cut along its shorter diagonal, and a node has a third of each. */
    static Surface triangulated(Shape shape, int n, long seed) {
        List<Vertex> nodes = of(shape, Axis.nodes(n), Axis.nodes(n), 0.3, seed).vertices;
        int[] triangles = IntStream.range(0, n * (n - 1))
                .filter(k -> k % n < n - 1)
                .flatMap(k -> Meshes.distance(nodes.get(k).position, nodes.get(k + n + 1).position)
                                < Meshes.distance(nodes.get(k + 1).position, nodes.get(k + n).position)
                        ? IntStream.of(k, k + 1, k + n + 1, k, k + n + 1, k + n)
                        : IntStream.of(k, k + 1, k + n, k + 1, k + n + 1, k + n))
                .toArray();
        double[] areas = new double[nodes.size()];
        for (int t = 0; t < triangles.length; t += 3) {
            Vertex a = nodes.get(triangles[t]);
            Vertex b = nodes.get(triangles[t + 1]);
            Vertex c = nodes.get(triangles[t + 2]);
            for (int corner = t; corner < t + 3; corner++) {
                areas[triangles[corner]] += Math.abs((b.u - a.u) * (c.v - a.v) - (c.u - a.u) * (b.v - a.v)) / 6;
            }
        }
        return new Surface(
                IntStream.range(0, areas.length)
                        .mapToObj(k -> new Vertex(nodes.get(k).position, areas[k], nodes.get(k).u, nodes.get(k).v))
                        .toList(),
                triangles);
    }

    /** A Fibonacci lattice on the unit sphere, whose parameters are x + y / 2 and z. */
    static Surface sphere(int size, double twist) {
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double z = 1 - (2.0 * i + 1) / size;
            double angle = i * Math.PI * (3 - Math.sqrt(5)) + twist;
            double x = Math.sqrt(1 - z * z) * Math.cos(angle);
            double y = Math.sqrt(1 - z * z) * Math.sin(angle);
            vertices.add(new Vertex(new double[] {x, y, z}, 1.0 / size, x + y / 2, z));
        }
        return new Surface(vertices, new int[0]);
    }

    Surface plus(Surface other) {
        return new Surface(
                Stream.concat(vertices.stream(), other.vertices.stream()).toList(),
                IntStream.concat(
                                Arrays.stream(triangles),
                                Arrays.stream(other.triangles).map(k -> k + vertices.size()))
                        .toArray());
    }

    Surface withoutTriangles() {
        return new Surface(vertices, new int[0]);
    }

    Mesh mesh() {
        return Meshes.of("surface", vertices.size(), k -> vertices.get(k).position)
                .withTriangles(triangles);
    }

    double[] values(DoubleBinaryOperator field) {
        return vertices.stream()
                .mapToDouble(vertex -> field.applyAsDouble(vertex.u, vertex.v))
                .toArray();
    }

    /** The nodal loads of a pressure, on a surface of unit area. */
    double[] loads(DoubleBinaryOperator pressure) {
        double total = vertices.stream().mapToDouble(Vertex::area).sum();
        return vertices.stream()
                .mapToDouble(vertex -> pressure.applyAsDouble(vertex.u, vertex.v) * vertex.area / total)
                .toArray();
    }
}
