package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.core.internal.engine.data.Norms;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A vertex, an edge, a triangle or a tetrahedron of a mesh, with its edges from the first corner orthogonalised. */
final class Simplex {
    /** A point of a simplex, by the weights of its corners. */
    record Foot(int[] vertices, double[] weights, double distance) {}

    private final Mesh mesh;
    private final int[] corners;

    /** The edges are Q·R, with orthonormal rows in q and R upper triangular. */
    private final double[][] q;

    private final double[][] r;

    Simplex(Mesh mesh, int[] corners) {
        this.mesh = mesh;
        this.corners = corners;
        int n = corners.length - 1;
        this.q = new double[n][];
        this.r = new double[n][n];
        for (int j = 0; j < n; j++) {
            double[] edge = fromFirst(mesh.position(corners[j + 1]));
            for (int i = 0; i < j; i++) {
                r[i][j] = removeAlong(q[i], edge);
            }
            double length = Norms.of(edge);
            r[j][j] = length;
            q[j] = Arrays.stream(edge).map(x -> length > 0 ? x / length : 0).toArray();
        }
    }

    /** Its length, area or volume. */
    double measure() {
        double measure = 1;
        for (int j = 0; j < r.length; j++) {
            measure *= r[j][j] / (j + 1);
        }
        return measure;
    }

    /** Its nearest point to a given one: the projection if that lies within it, and else the nearest on a face. */
    Foot nearest(double[] point) {
        double[] rest = fromFirst(point);
        double[] weights = new double[corners.length];
        for (int i = 0; i < q.length; i++) {
            weights[i + 1] = removeAlong(q[i], rest);
        }
        weights[0] = 1;
        for (int i = q.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < q.length; j++) {
                weights[i + 1] -= r[i][j] * weights[j + 1];
            }
            weights[i + 1] /= r[i][i];
            weights[0] -= weights[i + 1];
        }
        if (Arrays.stream(weights).allMatch(weight -> weight >= 0)) {
            return new Foot(corners, weights, Norms.of(rest));
        }
        return IntStream.range(0, corners.length)
                .mapToObj(left -> IntStream.range(0, corners.length)
                        .filter(k -> k != left)
                        .map(k -> corners[k])
                        .toArray())
                .map(face -> new Simplex(mesh, face).nearest(point))
                .min(Comparator.comparingDouble(Foot::distance))
                .orElseThrow();
    }

    private double[] fromFirst(double[] point) {
        double[] offset = new double[point.length];
        Arrays.setAll(offset, axis -> point[axis] - mesh.coordinate(corners[0], axis));
        return offset;
    }

    /** Subtracts from a vector its part along a unit vector, and returns that part's length. */
    private static double removeAlong(double[] unit, double[] vector) {
        double along = IntStream.range(0, unit.length)
                .mapToDouble(axis -> unit[axis] * vector[axis])
                .sum();
        Arrays.setAll(vector, axis -> vector[axis] - along * unit[axis]);
        return along;
    }
}
