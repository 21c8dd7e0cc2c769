package dev.waveloom.openfoam.internal;

import static java.util.Objects.requireNonNull;

import dev.waveloom.api.Mesh;
import dev.waveloom.openfoam.internal.setup.Quantity;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The coupled patches as two meshes: their points, and the centres of their faces. OpenFOAM's values come face by face,
 * in the order of the ranks; the vertices are sorted by position, so they do not depend on a decomposition.
 */
final class PatchMeshes {
    private record Face(double[] centre, List<double[]> corners) {}

    private final int[] axes;
    private final Mesh points;
    private final Mesh centres;

    /** For each face, the vertex of its centre, and those of its corners. */
    private final int[] centreOf;

    private final int[][] cornersOf;

    /**
     * The meshes of some faces.
     *
     * @param geometry for each face its number of corners, its centre and its corners, in 3D
     * @param droppedAxis for 2D, the axis along which the case is one cell thick
     */
    PatchMeshes(double[] geometry, OptionalInt droppedAxis) {
        axes = IntStream.range(0, 3)
                .filter(axis -> axis != droppedAxis.orElse(-1))
                .toArray();
        List<Face> faces = new ArrayList<>();
        for (int at = 0; at < geometry.length; at += 4 + 3 * (int) geometry[at]) {
            int first = at + 1;
            List<double[]> positions = IntStream.rangeClosed(0, (int) geometry[at])
                    .mapToObj(k -> Arrays.copyOfRange(geometry, first + 3 * k, first + 3 * k + 3))
                    .toList();
            faces.add(flatten(new Face(positions.get(0), positions.subList(1, positions.size())), droppedAxis));
        }
        Map<double[], Integer> vertices = new TreeMap<>(Arrays::compare);
        faces.forEach(face -> face.corners.forEach(corner -> vertices.put(corner, 0)));
        int count = 0;
        for (Map.Entry<double[], Integer> vertex : vertices.entrySet()) {
            vertex.setValue(count++);
        }
        cornersOf = faces.stream()
                .map(face -> face.corners.stream()
                        .mapToInt(corner -> requireNonNull(vertices.get(corner)))
                        .toArray())
                .toArray(int[][]::new);
        List<Integer> order = IntStream.range(0, faces.size())
                .boxed()
                .sorted(Comparator.comparing(face -> faces.get(face).centre, Arrays::compare))
                .toList();
        centreOf = new int[faces.size()];
        IntStream.range(0, faces.size()).forEach(vertex -> centreOf[order.get(vertex)] = vertex);
        List<int[]> polygons = order.stream()
                .map(face -> IntStream.of(cornersOf[face]).distinct().toArray())
                .toList();
        points = connect(mesh("points", vertices.keySet().stream()), polygons);
        centres =
                connect(mesh("faces", order.stream().map(face -> faces.get(face).centre)), facesRoundPoints(polygons));
    }

    Mesh of(Quantity quantity) {
        return quantity.isVector() ? points : centres;
    }

    /** Adds an input to a message: a vector for each corner of each face, or a value for each face. */
    void put(Quantity quantity, double[] values, DoubleStream.Builder message) {
        for (int face = 0; face < centreOf.length; face++) {
            if (!quantity.isVector()) {
                message.add(values[centreOf[face]]);
                continue;
            }
            for (int vertex : cornersOf[face]) {
                double[] vector = new double[3];
                for (int k = 0; k < axes.length; k++) {
                    vector[axes[k]] = values[vertex * axes.length + k];
                }
                DoubleStream.of(vector).forEach(message);
            }
        }
    }

    /** Takes an output from a message. A face's force goes to its corners in equal parts, which keeps the sum. */
    double[] take(Quantity quantity, DoubleBuffer message) {
        double[] values = new double[quantity.isVector() ? points.size() * axes.length : centres.size()];
        double[] force = new double[3];
        for (int face = 0; face < centreOf.length; face++) {
            if (!quantity.isVector()) {
                values[centreOf[face]] = message.get();
                continue;
            }
            message.get(force);
            for (int vertex : cornersOf[face]) {
                for (int k = 0; k < axes.length; k++) {
                    values[vertex * axes.length + k] += force[axes[k]] / cornersOf[face].length;
                }
            }
        }
        return values;
    }

    /** In 2D, a corner at the back takes the position of the one in front of it, from which it may differ by round-off. */
    private Face flatten(Face face, OptionalInt droppedAxis) {
        List<double[]> front = face.corners.stream()
                .filter(corner ->
                        droppedAxis.isEmpty() || corner[droppedAxis.getAsInt()] <= face.centre[droppedAxis.getAsInt()])
                .map(this::project)
                .toList();
        return new Face(
                project(face.centre),
                face.corners.stream()
                        .map(this::project)
                        .map(corner -> front.stream()
                                .min(Comparator.comparingDouble(other -> squaredDistance(corner, other)))
                                .orElse(corner))
                        .toList());
    }

    /** Adding zero makes -0 equal to 0. */
    private double[] project(double[] position) {
        return IntStream.of(axes).mapToDouble(axis -> position[axis] + 0.0).toArray();
    }

    private static double squaredDistance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum();
    }

    private Mesh mesh(String name, Stream<double[]> positions) {
        return Mesh.of(
                name, axes.length, positions.flatMapToDouble(DoubleStream::of).toArray());
    }

    /** Polygons of two vertices are edges, and larger ones fans of triangles. */
    private static Mesh connect(Mesh mesh, List<int[]> polygons) {
        return mesh.withEdges(polygons.stream()
                        .filter(polygon -> polygon.length == 2)
                        .flatMapToInt(IntStream::of)
                        .toArray())
                .withTriangles(polygons.stream()
                        .flatMapToInt(polygon -> IntStream.range(2, polygon.length)
                                .flatMap(k -> IntStream.of(polygon[0], polygon[k - 1], polygon[k])))
                        .toArray());
    }

    /** The polygons of the dual mesh: for each point, the faces that touch it, each next to the one before. */
    private List<int[]> facesRoundPoints(List<int[]> polygons) {
        Map<Integer, List<Integer>> touching = new TreeMap<>();
        for (int face = 0; face < polygons.size(); face++) {
            for (int point : polygons.get(face)) {
                touching.computeIfAbsent(point, any -> new ArrayList<>()).add(face);
            }
        }
        for (List<Integer> ring : touching.values()) {
            for (int k = 1; k < ring.size(); k++) {
                int[] last = polygons.get(ring.get(k - 1));
                ring.subList(k, ring.size())
                        .sort(Comparator.comparingLong(face -> -sharedPoints(last, polygons.get(face))));
            }
        }
        return touching.values().stream()
                .map(ring -> ring.stream().mapToInt(face -> face).toArray())
                .toList();
    }

    private static long sharedPoints(int[] polygon, int[] other) {
        return IntStream.of(polygon)
                .filter(point -> IntStream.of(other).anyMatch(candidate -> candidate == point))
                .count();
    }
}
