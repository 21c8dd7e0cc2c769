package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Coordinates fitted to some source vertices: as many axes as they span, and a largest extent of 1.
 *
 * <p>The axes come from a simplex of <i>anchors</i>, each the vertex farthest from the span of those before it. Along
 * any other direction the sources say nothing about a field, so points are projected on that span.
 */
final class LocalFrame {
    /**
     * When sources count as flat although they are not exactly so: they are thinner than {@code thickness} times their
     * length, and a target stands off by more than {@code overhang} times that. A slope across them would then be
     * taken from noise or curvature, and magnified.
     */
    enum Flatness {
        /** A whole mesh keeps every direction that is more than noise, so that linear fields come out exact. */
        MESH(1e-4, 10),

        /** A small piece of a curved surface is always nearly flat, and the other mesh may lie well off it. */
        PATCH(0.05, 1.5),
        /** A least-squares slope across a plane with rounded coordinates would be fitted to all of a field's curvature. */
        LINEAR_FIT(1e-3, 0);

        private final double thickness;
        private final double overhang;

        Flatness(double thickness, double overhang) {
            this.thickness = thickness;
            this.overhang = overhang;
        }
    }

    private final Vector origin;
    private final List<Vector> axes = new ArrayList<>();
    private final List<Integer> anchors = new ArrayList<>();

    /** The anchors, from the origin. */
    private final List<Vector> corners = new ArrayList<>();

    private double length = 1;

    LocalFrame(PointCloud sourceCloud, int[] sources, PointCloud targetCloud, int[] targets, Flatness flatness) {
        anchors.add(farthest(sourceCloud, sources, sourceCloud.point(sources[0])));
        origin = sourceCloud.point(sources[anchors.get(0)]);
        double roundOff = origin.roundOff();
        while (axes.size() < sourceCloud.mesh().dimensions()) {
            int anchor = farthest(sourceCloud, sources, origin);
            Vector point = sourceCloud.point(sources[anchor]);
            // Twice, since one pass leaves a thin cloud's normal askew.
            Vector normal = offSpan(offSpan(point.minus(origin)));
            double extent = normal.length();
            roundOff = Math.max(roundOff, point.roundOff());
            if (extent <= (axes.isEmpty() ? 0 : 4 * roundOff)) {
                break;
            }
            Vector axis = normal.times(1 / extent);
            if (axes.isEmpty()) {
                length = extent;
            } else if (extent < flatness.thickness * length
                    && extentAlong(axis, targetCloud, targets) > flatness.overhang * extent) {
                break;
            }
            axes.add(axis);
            anchors.add(anchor);
            corners.add(point.minus(origin));
        }
    }

    /** The number of anchors, one more than of axes. */
    int anchorCount() {
        return anchors.size();
    }

    /** An anchor's place among the sources. */
    int anchor(int index) {
        return anchors.get(index);
    }

    /** The length that is 1 in these coordinates. */
    double length() {
        return length;
    }

    /** The way from a point's projection to the point. */
    Vector normalOffset(Vector point) {
        return offSpan(point.minus(origin));
    }

    /** Three rows with the vertices' coordinates, zero where there is no axis. */
    double[][] coordinates(PointCloud cloud, int[] vertices) {
        double[][] coordinates = new double[3][vertices.length];
        for (int k = 0; k < axes.size(); k++) {
            Vector axis = axes.get(k).times(1 / length);
            for (int i = 0; i < vertices.length; i++) {
                coordinates[k][i] = cloud.point(vertices[i]).minus(origin).dot(axis);
            }
        }
        return coordinates;
    }

    /** A row for each anchor, with the linear function ℓ that is 1 there and 0 at the others. */
    double[][] barycentric(double[][] coordinates) {
        int count = coordinates[0].length;
        double[][] weights = new double[anchorCount()][];
        weights[0] = new double[count];
        Arrays.fill(weights[0], 1);
        // Corner k has no part along a later axis, so the system is triangular.
        for (int k = axes.size() - 1; k >= 0; k--) {
            double[] along = new double[anchorCount()];
            for (int j = k; j < axes.size(); j++) {
                along[j + 1] = corners.get(j).dot(axes.get(k)) / length;
            }
            double[] row = coordinates[k].clone();
            RowOperations.subtract(along, weights, k + 2, anchorCount(), row, 0);
            RowOperations.scale(1 / along[k + 1], row, 0);
            weights[k + 1] = row;
        }
        RowOperations.subtract(new double[] {0, 1, 1, 1}, weights, 1, anchorCount(), weights[0], 0);
        return weights;
    }

    private int farthest(PointCloud cloud, int[] vertices, Vector from) {
        int farthest = 0;
        double largest = 0;
        for (int i = 0; i < vertices.length; i++) {
            double squaredDistance =
                    offSpan(cloud.point(vertices[i]).minus(from)).squaredLength();
            if (squaredDistance > largest) {
                largest = squaredDistance;
                farthest = i;
            }
        }
        return farthest;
    }

    private double extentAlong(Vector axis, PointCloud cloud, int[] vertices) {
        double extent = 0;
        for (int vertex : vertices) {
            extent = Math.max(extent, Math.abs(cloud.point(vertex).minus(origin).dot(axis)));
        }
        return extent;
    }

    private Vector offSpan(Vector vector) {
        for (int k = 0; k < axes.size(); k++) {
            vector = vector.across(axes.get(k));
        }
        return vector;
    }
}
