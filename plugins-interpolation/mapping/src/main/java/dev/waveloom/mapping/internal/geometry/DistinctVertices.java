package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.api.Mesh;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import java.util.Arrays;
import java.util.Comparator;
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

    private final int[][] copies;

    public DistinctVertices(PointCloud given) {
        numbers = number(given);
        int[] counts = new int[Arrays.stream(numbers).max().orElseThrow() + 1];
        Arrays.stream(numbers).forEach(number -> counts[number]++);
        copies = new int[counts.length][];
        Arrays.setAll(copies, number -> new int[counts[number]]);
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            copies[numbers[vertex]][--counts[numbers[vertex]]] = vertex;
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
            for (int copy : copies[vertex]) {
                given.accept(copy, weight / copies[vertex].length);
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

    private static int[] number(PointCloud given) {
        Integer[] sorted = IntStream.range(0, given.size()).boxed().toArray(Integer[]::new);
        // Adding zero makes -0 equal to 0.
        Arrays.sort(
                sorted,
                Comparator.<Integer>comparingDouble(vertex -> given.coordinate(vertex, 0) + 0.0)
                        .thenComparingDouble(vertex -> given.coordinate(vertex, 1) + 0.0)
                        .thenComparingDouble(vertex -> given.coordinate(vertex, 2) + 0.0));
        BoundingBoxTree tree = new BoundingBoxTree(given);
        double size = size(given);
        int[] numbers = new int[given.size()];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int vertex : sorted) {
            if (numbers[vertex] < 0) {
                for (int copy : copiesAt(given.point(vertex), given, tree, size)) {
                    numbers[copy] = numbers[copy] < 0 ? count : numbers[copy];
                }
                count++;
            }
        }
        return numbers;
    }

    private static int[] copiesAt(Vector point, PointCloud given, BoundingBoxTree tree, double size) {
        double coincident = COINCIDENT * size + point.roundOff();
        int[] near = within(ROUNDED * size + coincident, point, given, tree);
        if (near.length == 1) {
            return near;
        }
        double spread = Arrays.stream(near).mapToDouble(vertex -> given.point(vertex).distance(point)).max().orElseThrow();
        boolean isolated = near.length < given.size()
                && new NearestVertices(given, tree, point, near.length + 1).distance(near.length) > ISOLATION * spread;
        return isolated ? near : within(coincident, point, given, tree);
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
        return 2 * IntStream.range(0, given.size())
                .mapToDouble(vertex -> given.point(vertex).distance(centroid))
                .max()
                .orElseThrow();
    }

    private Mesh merged(Mesh given) {
        int dimensions = given.dimensions();
        double[] coordinates = new double[copies.length * dimensions];
        Arrays.setAll(coordinates, i -> mean(given, copies[i / dimensions], i % dimensions));
        return Mesh.of(given.name(), dimensions, coordinates)
                .withEdges(renumbered(given.edges()))
                .withTriangles(renumbered(given.triangles()));
    }

    /** Exact for exact copies. */
    private static double mean(Mesh mesh, int[] vertices, int axis) {
        double first = mesh.coordinate(vertices[0], axis);
        double sum = 0;
        for (int vertex : vertices) {
            sum += mesh.coordinate(vertex, axis) - first;
        }
        return first + sum / vertices.length;
    }

    private int[] renumbered(int[] corners) {
        return Arrays.stream(corners).map(vertex -> numbers[vertex]).toArray();
    }
}
