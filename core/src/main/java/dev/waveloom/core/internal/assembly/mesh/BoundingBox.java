package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import java.util.Arrays;

/** The bounding box of a mesh. */
public record BoundingBox(double[] low, double[] high) {
    public static BoundingBox of(Mesh mesh) {
        BoundingBox box = new BoundingBox(mesh.position(0), mesh.position(0));
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            double least = box.low[axis];
            double greatest = least;
            for (int vertex = 1; vertex < mesh.size(); vertex++) {
                double x = mesh.coordinate(vertex, axis);
                least = x < least ? x : least;
                greatest = x > greatest ? x : greatest;
            }
            box.low[axis] = least;
            box.high[axis] = greatest;
        }
        return box;
    }

    /** The box that is one point. */
    public static BoundingBox at(double[] point) {
        return new BoundingBox(point, point);
    }

    /** The distance from a vertex to the nearest other one; 0 if there is none. */
    public static double spacing(Mesh mesh, int vertex) {
        BoundingBox point = at(mesh.position(vertex));
        return mesh.size() == 1 ? 0 : point.distance(mesh, point.nearest(mesh, vertex));
    }

    public double diagonal() {
        double square = 0;
        for (int axis = 0; axis < low.length; axis++) {
            square += (high[axis] - low[axis]) * (high[axis] - low[axis]);
        }
        return Math.sqrt(square);
    }

    /** The distance within which two vertices are the same: single precision across the box, or else round-off. */
    public double resolution() {
        double reach = Math.max(
                -Arrays.stream(low).min().orElseThrow(),
                Arrays.stream(high).max().orElseThrow());
        return 2e-7 * diagonal() + 16 * Math.ulp(reach);
    }

    /** How far a vertex lies outside. */
    public double distance(Mesh mesh, int vertex) {
        double square = 0;
        for (int axis = 0; axis < low.length; axis++) {
            double x = mesh.coordinate(vertex, axis);
            double gap = Math.max(0, Math.max(low[axis] - x, x - high[axis]));
            square += gap * gap;
        }
        return Math.sqrt(square);
    }

    /** The first of a mesh's vertices that is nearest, but for one that is passed over; -1 if there is none. */
    public int nearest(Mesh mesh, int passedOver) {
        return extreme(mesh, passedOver, 1);
    }

    int furthest(Mesh mesh) {
        return extreme(mesh, -1, -1);
    }

    private int extreme(Mesh mesh, int passedOver, int sign) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            double signed = sign * distance(mesh, vertex);
            if (vertex != passedOver && (best < 0 || signed < least)) {
                best = vertex;
                least = signed;
            }
        }
        return best;
    }
}
