package dev.waveloom.search.internal;

import dev.waveloom.api.Mesh;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A mesh's vertices, padded to three dimensions and scaled to at most unit size, so that squared distances neither
 * overflow nor vanish. The scale is a power of two, and so changes no digit.
 */
public final class PointCloud {
    private final Mesh mesh;
    private final double scale;
    private final double[] xyz;

    private PointCloud(Mesh mesh, double scale) {
        this.mesh = mesh;
        this.scale = scale;
        this.xyz = new double[3 * mesh.size()];
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            for (int axis = 0; axis < mesh.dimensions(); axis++) {
                xyz[3 * vertex + axis] = scale * mesh.coordinate(vertex, axis);
            }
        }
    }

    /** A mesh's vertices, on a scale that it shares with its partner. */
    public static PointCloud of(Mesh mesh, Mesh partner) {
        int exponent = Math.getExponent(Math.max(magnitude(mesh), magnitude(partner)));
        return new PointCloud(mesh, Math.scalb(1.0, -exponent));
    }

    /** Another mesh's vertices, on the same scale. */
    public PointCloud withMesh(Mesh other) {
        return new PointCloud(other, scale);
    }

    private static double magnitude(Mesh mesh) {
        double largest = 0;
        for (double coordinate : mesh.coordinates()) {
            largest = Math.max(largest, Math.abs(coordinate));
        }
        return largest;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** What a length of the mesh is multiplied by. */
    public double scale() {
        return scale;
    }

    public int size() {
        return mesh.size();
    }

    /** The indices of all vertices. */
    public int[] vertices() {
        return IntStream.range(0, size()).toArray();
    }

    public double coordinate(int vertex, int axis) {
        return xyz[3 * vertex + axis];
    }

    public Vector point(int vertex) {
        return new Vector(xyz[3 * vertex], xyz[3 * vertex + 1], xyz[3 * vertex + 2]);
    }

    public double squaredDistance(int vertex, Vector point) {
        double x = xyz[3 * vertex] - point.x();
        double y = xyz[3 * vertex + 1] - point.y();
        double z = xyz[3 * vertex + 2] - point.z();
        return x * x + y * y + z * z;
    }

    /** A vertex's position as the user gave it, for messages. */
    public String position(int vertex) {
        return Arrays.stream(mesh.position(vertex))
                .mapToObj(coordinate -> Double.toString(coordinate).replaceFirst("\\.0(?=E|$)", ""))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** A vertex with its mesh and position, for messages. */
    public String describe(int vertex) {
        return "vertex " + vertex + " of " + mesh + " at " + position(vertex);
    }
}
