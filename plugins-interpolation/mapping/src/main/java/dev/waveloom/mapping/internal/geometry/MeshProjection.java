package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.api.Mesh;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the closest point on a mesh's triangles, edges and unconnected vertices. */
public final class MeshProjection {
    /** The point a + u (b − a) + v (c − a) of a triangle. */
    private record ClosestPoint(int a, int b, int c, double u, double v, Vector position, double squaredDistance) {
        /** The corners that have a weight: those of the triangle, edge or vertex that it lies on. */
        Set<Integer> support() {
            Set<Integer> corners = new HashSet<>();
            if (1 - u - v > Ties.TOLERANCE) {
                corners.add(a);
            }
            if (u > Ties.TOLERANCE) {
                corners.add(b);
            }
            if (v > Ties.TOLERANCE) {
                corners.add(c);
            }
            return corners;
        }
    }

    /** A point that is within this part of an edge's length lies on the element. */
    private static final double ON_ELEMENT = 1e-9;

    private final PointCloud cloud;

    /** An edge or an unconnected vertex is a triangle with repeated corners. */
    private final int[] triangles;

    private final BoundingBoxTree tree;

    public MeshProjection(PointCloud cloud) {
        this.cloud = cloud;
        this.triangles = asTriangles(cloud.mesh());
        this.tree = new BoundingBoxTree(cloud, triangles, 3);
    }

    /** The barycentric weights of the closest point, or their mean where several points tie. */
    public void interpolate(Vector point, WeightConsumer weights) {
        List<ClosestPoint> closest = closest(point);
        double[] shares = shares(closest);
        for (int i = 0; i < shares.length; i++) {
            ClosestPoint at = closest.get(i);
            weights.accept(at.a, shares[i] * (1 - at.u - at.v));
            weights.accept(at.b, shares[i] * at.u);
            weights.accept(at.c, shares[i] * at.v);
        }
    }

    /** The corners that weigh most in the closest points. Of two close sheets, they lie on the nearer. */
    public List<Integer> dominantCorners(Vector point) {
        return closest(point).stream()
                .flatMapToInt(MeshProjection::dominantCorners)
                .distinct()
                .boxed()
                .toList();
    }

    private static IntStream dominantCorners(ClosestPoint at) {
        int[] corners = {at.a, at.b, at.c};
        double[] weights = {1 - at.u - at.v, at.u, at.v};
        double max = Math.max(weights[0], Math.max(at.u, at.v));
        return IntStream.range(0, 3)
                .filter(k -> weights[k] >= max - Ties.TOLERANCE)
                .map(k -> corners[k]);
    }

    /** Equal for each position, however many copies of a vertex are there. */
    private static double[] shares(List<ClosestPoint> closest) {
        double[] shares = new double[closest.size()];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            ClosestPoint at = closest.get(i);
            double reach = Ties.TOLERANCE * Math.sqrt(at.squaredDistance) + 4 * at.position.roundOff();
            int meeting = 0;
            for (ClosestPoint other : closest) {
                meeting += other.position.distance(at.position) <= reach ? 1 : 0;
            }
            shares[i] = 1.0 / meeting;
            sum += shares[i];
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= sum;
        }
        return shares;
    }

    private List<ClosestPoint> closest(Vector point) {
        Ties<ClosestPoint> ties = new Ties<>(point);
        tree.search(point, ties.bound(), triangle -> {
            if (!isBeyond(triangle, point, ties.bound())) {
                ClosestPoint at = onTriangle(triangle, point);
                ties.offer(at, at.position);
            }
            return ties.bound();
        });
        List<ClosestPoint> tied = ties.nearest();
        // Round-off decides which of the triangles at an edge or a vertex find it, so each of these counts once.
        Set<Set<Integer>> seen = new HashSet<>();
        return tied.size() == 1
                ? tied
                : tied.stream().filter(at -> seen.add(at.support())).toList();
    }

    /** A quick test by the triangle's bounding box. */
    private boolean isBeyond(int triangle, Vector point, double bound) {
        double x = gap(triangle, 0, point.x());
        double y = gap(triangle, 1, point.y());
        double z = gap(triangle, 2, point.z());
        return x * x + y * y + z * z > bound;
    }

    private double gap(int triangle, int axis, double coordinate) {
        double a = cloud.coordinate(triangles[3 * triangle], axis) - coordinate;
        double b = cloud.coordinate(triangles[3 * triangle + 1], axis) - coordinate;
        double c = cloud.coordinate(triangles[3 * triangle + 2], axis) - coordinate;
        return Math.max(0, Math.max(Math.min(a, Math.min(b, c)), -Math.max(a, Math.max(b, c))));
    }

    private ClosestPoint onTriangle(int triangle, Vector point) {
        int a = triangles[3 * triangle];
        int b = triangles[3 * triangle + 1];
        int c = triangles[3 * triangle + 2];
        if (b == c) {
            return onEdge(a, b, point);
        }
        Vector ab = from(a, cloud.point(b));
        Vector ac = from(a, cloud.point(c));
        Vector normal = ab.cross(ac);
        double u = from(a, point).cross(ac).dot(normal) / normal.squaredLength();
        double v = ab.cross(from(a, point)).dot(normal) / normal.squaredLength();
        // A triangle with no area gives NaN, which fails the test; its edges stand in for it.
        return u >= 0 && v >= 0 && u + v <= 1
                ? at(a, b, c, u, v, point)
                : nearer(nearer(onEdge(a, b, point), onEdge(b, c, point)), onEdge(c, a, point));
    }

    private ClosestPoint onEdge(int a, int b, Vector point) {
        Vector ab = from(a, cloud.point(b));
        double share = ab.squaredLength() == 0 ? 0 : from(a, point).dot(ab) / ab.squaredLength();
        return at(a, b, b, Math.max(0, Math.min(1, share)), 0, point);
    }

    private ClosestPoint at(int a, int b, int c, double u, double v, Vector point) {
        Vector offset =
                from(a, cloud.point(b)).times(u).plus(from(a, cloud.point(c)).times(v));
        double squaredDistance = from(a, point).minus(offset).squaredLength();
        return squaredDistance <= ON_ELEMENT * ON_ELEMENT * cloud.squaredDistance(a, cloud.point(b))
                ? new ClosestPoint(a, b, c, u, v, point, 0)
                : new ClosestPoint(a, b, c, u, v, cloud.point(a).plus(offset), squaredDistance);
    }

    private static ClosestPoint nearer(ClosestPoint first, ClosestPoint second) {
        return second.squaredDistance < first.squaredDistance ? second : first;
    }

    private Vector from(int vertex, Vector to) {
        return to.minus(cloud.point(vertex));
    }

    private static int[] asTriangles(Mesh mesh) {
        IntStream.Builder corners = IntStream.builder();
        BitSet connected = new BitSet(mesh.size());
        for (int vertex : mesh.triangles()) {
            corners.add(vertex);
            connected.set(vertex);
        }
        int[] edges = mesh.edges();
        for (int i = 0; i < edges.length; i += 2) {
            corners.add(edges[i]).add(edges[i + 1]).add(edges[i + 1]);
            connected.set(edges[i]);
            connected.set(edges[i + 1]);
        }
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            if (!connected.get(vertex)) {
                corners.add(vertex).add(vertex).add(vertex);
            }
        }
        return corners.build().toArray();
    }
}
