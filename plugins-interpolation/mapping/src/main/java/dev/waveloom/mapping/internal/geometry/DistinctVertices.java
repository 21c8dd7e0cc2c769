package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.api.Mesh;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.NearestVertices;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mesh with its repeated vertices merged, as those on the border of two ranks. They are numbered by position, so
 * nothing computed from them depends on the order in which a solver lists them.
 */
public final class DistinctVertices {
    /** Vertices nearer than this part of the mesh's size are always one. */
    private static final double COINCIDENT = 1e-11;

    /** Up to this part they are one if no other is near. Rounding parts copies so far, and a boundary layer is finer. */
    private static final double ROUNDED = 1e-6;

    private static final double ISOLATION = 1e3;

    private final PointCloud cloud;
    private final BoundingBoxTree tree;

    /** For each vertex of the given mesh, its number here. */
    private final int[] numbers;

    /** The copies of vertex i are those from {@code starts[i]} to {@code starts[i + 1]}. */
    private final int[] copies;

    private final int[] starts;

    public DistinctVertices(PointCloud given) {
        numbers = number(given);
        starts = new int[Arrays.stream(numbers).max().orElseThrow() + 2];
        for (int number : numbers) {
            starts[number]++;
        }
        for (int number = 1; number < starts.length; number++) {
            starts[number] += starts[number - 1];
        }
        copies = new int[numbers.length];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            copies[--starts[numbers[vertex]]] = vertex;
        }
        cloud = given.withMesh(merged(given.mesh()));
        tree = new BoundingBoxTree(cloud);
    }

    /** The merged vertices, with the given edges and triangles between them. */
    public PointCloud cloud() {
        return cloud;
    }

    public BoundingBoxTree tree() {
        return tree;
    }

    /** The number here of a vertex of the given mesh. */
    public int numberOf(int givenVertex) {
        return numbers[givenVertex];
    }

    /** Divides the weight of each merged vertex evenly among its copies in the given mesh. */
    public WeightConsumer amongCopies(WeightConsumer given) {
        return (vertex, weight) -> {
            int count = starts[vertex + 1] - starts[vertex];
            for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                given.accept(copies[k], weight / count);
            }
        };
    }

    /** All vertices that tie for the nearest. */
    public List<Integer> nearest(Vector point) {
        Ties<Integer> ties = new Ties<>(point);
        tree.search(point, ties.bound(), vertex -> {
            if (cloud.squaredDistance(vertex, point) <= ties.bound()) {
                ties.offer(vertex, cloud.point(vertex));
            }
            return ties.bound();
        });
        return ties.nearest();
    }

    /** The distance to the nearest vertex. */
    public double distance(Vector point) {
        return new NearestVertices(cloud, tree, point, 1).distance(0);
    }

    /** The largest distance of another mesh's vertices from their nearest one here. */
    double maxDistance(PointCloud other) {
        double max = 0;
        for (int vertex = 0; vertex < other.size(); vertex++) {
            Vector point = other.point(vertex);
            double radius = max;
            // Most searches end at the first vertex that they see.
            if (!tree.anyMatch(point, radius, near -> cloud.squaredDistance(near, point) <= radius * radius)) {
                max = distance(point);
            }
        }
        return max;
    }

    private static int[] number(PointCloud given) {
        Integer[] sorted = IntStream.range(0, given.size()).boxed().toArray(Integer[]::new);
        Arrays.sort(sorted, (first, second) -> compare(given, first, second));
        BoundingBoxTree tree = new BoundingBoxTree(given);
        double size = size(given);
        BitSet crowded = tree.crowded(given, ROUNDED * size + 2 * maxRoundOff(given));

        int[] numbers = new int[given.size()];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int vertex : sorted) {
            if (numbers[vertex] < 0) {
                for (int copy :
                        crowded.get(vertex) ? copiesAt(given.point(vertex), given, tree, size) : new int[] {vertex}) {
                    numbers[copy] = numbers[copy] < 0 ? count : numbers[copy];
                }
                count++;
            }
        }
        return numbers;
    }

    private static double maxRoundOff(PointCloud given) {
        double max = 0;
        for (int vertex = 0; vertex < given.size(); vertex++) {
            max = Math.max(max, given.point(vertex).roundOff());
        }
        return max;
    }

    private static int compare(PointCloud given, int first, int second) {
        for (int axis = 0; axis < 3; axis++) {
            double difference = given.coordinate(first, axis) - given.coordinate(second, axis);
            if (difference != 0) {
                return difference < 0 ? -1 : 1;
            }
        }
        return 0;
    }

    private static int[] copiesAt(Vector point, PointCloud given, BoundingBoxTree tree, double size) {
        int[] near = within(ROUNDED * size + point.roundOff(), point, given, tree);
        double spread = Arrays.stream(near)
                .mapToDouble(other -> given.point(other).distance(point))
                .max()
                .orElseThrow();
        boolean isolated = near.length < given.size()
                && new NearestVertices(given, tree, point, near.length + 1).distance(near.length) > ISOLATION * spread;
        return isolated ? near : within(COINCIDENT * size + point.roundOff(), point, given, tree);
    }

    private static int[] within(double radius, Vector point, PointCloud given, BoundingBoxTree tree) {
        IntStream.Builder found = IntStream.builder();
        tree.search(point, radius * radius, vertex -> {
            if (given.squaredDistance(vertex, point) <= radius * radius) {
                found.add(vertex);
            }
            return radius * radius;
        });
        return found.build().toArray();
    }

    /** Twice the largest distance from the centroid, which unlike a bounding box is the same at any angle. */
    private static double size(PointCloud given) {
        Vector sum = Vector.ZERO;
        for (int vertex = 0; vertex < given.size(); vertex++) {
            sum = sum.plus(given.point(vertex).minus(given.point(0)));
        }
        Vector centroid = given.point(0).plus(sum.times(1.0 / given.size()));
        return 2
                * IntStream.range(0, given.size())
                        .mapToDouble(vertex -> given.point(vertex).distance(centroid))
                        .max()
                        .orElseThrow();
    }

    private Mesh merged(Mesh given) {
        int dimensions = given.dimensions();
        double[] coordinates = new double[(starts.length - 1) * dimensions];
        Arrays.setAll(coordinates, i -> mean(given, i / dimensions, i % dimensions));
        return Mesh.of(given.name(), dimensions, coordinates)
                .withEdges(renumbered(given.edges()))
                .withTriangles(renumbered(given.triangles()));
    }

    /** Exact for exact copies. */
    private double mean(Mesh given, int vertex, int axis) {
        double first = given.coordinate(copies[starts[vertex]], axis);
        double sum = 0;
        for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
            sum += given.coordinate(copies[k], axis) - first;
        }
        return first + sum / (starts[vertex + 1] - starts[vertex]);
    }

    private int[] renumbered(int[] corners) {
        return Arrays.stream(corners).map(vertex -> numbers[vertex]).toArray();
    }
}
