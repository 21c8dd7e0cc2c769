package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.mapping.internal.geometry.BoundingBoxTree;
import dev.waveloom.mapping.internal.geometry.PointCloud;
import dev.waveloom.mapping.internal.geometry.Vector;

/** Of the triangles visited so far, the point nearest to a given one, as weights of three corners. */
final class ClosestPoint implements BoundingBoxTree.Visitor {
    private final PointCloud cloud;
    private final int[] triangles;
    private final Vector point;

    private double squaredDistance = Double.POSITIVE_INFINITY;
    private final int[] corners = new int[3];
    private final double[] weights = new double[3];

    ClosestPoint(PointCloud cloud, int[] triangles, Vector point) {
        this.cloud = cloud;
        this.triangles = triangles;
        this.point = point;
    }

    @Override
    public double visit(int triangle) {
        int a = triangles[3 * triangle];
        int b = triangles[3 * triangle + 1];
        int c = triangles[3 * triangle + 2];
        tryEdge(a, b);
        if (b != c) {
            tryEdge(b, c);
            tryEdge(c, a);
            tryFace(a, b, c);
        }
        return squaredDistance;
    }

    void copyTo(int[] allCorners, double[] allWeights, int offset) {
        System.arraycopy(corners, 0, allCorners, offset, 3);
        System.arraycopy(weights, 0, allWeights, offset, 3);
    }

    private void tryEdge(int a, int b) {
        Vector ab = from(a, cloud.point(b));
        double share = ab.squaredLength() == 0 ? 0 : from(a, point).dot(ab) / ab.squaredLength();
        offer(a, b, b, Math.max(0, Math.min(1, share)), 0);
    }

    /** A triangle with no area gives NaN, which fails the test; its edges stand in for it. */
    private void tryFace(int a, int b, int c) {
        Vector ab = from(a, cloud.point(b));
        Vector ac = from(a, cloud.point(c));
        Vector normal = ab.cross(ac);
        double u = from(a, point).cross(ac).dot(normal) / normal.squaredLength();
        double v = ab.cross(from(a, point)).dot(normal) / normal.squaredLength();
        if (u >= 0 && v >= 0 && u + v <= 1) {
            offer(a, b, c, u, v);
        }
    }

    /** Keeps the point a + u (b − a) + v (c − a) if it is the nearest yet. */
    private void offer(int a, int b, int c, double u, double v) {
        Vector foot =
                from(a, cloud.point(b)).times(u).plus(from(a, cloud.point(c)).times(v));
        double candidate = from(a, point).minus(foot).squaredLength();
        if (candidate < squaredDistance) {
            squaredDistance = candidate;
            corners[0] = a;
            corners[1] = b;
            corners[2] = c;
            weights[0] = 1 - u - v;
            weights[1] = u;
            weights[2] = v;
        }
    }

    private Vector from(int vertex, Vector to) {
        return to.minus(cloud.point(vertex));
    }
}
