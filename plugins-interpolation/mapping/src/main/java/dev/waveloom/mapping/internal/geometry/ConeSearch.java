package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.NearestVertices;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Infers the edges at a vertex of a point cloud, as in a Yao graph: the nearest vertex in each direction. Each one
 * found hides a cone behind it, so the search reaches the next row however long and thin the cells are.
 */
final class ConeSearch implements BoundingBoxTree.PruningVisitor {
    /** A cone's half angle is just over 50°, so that the sides of a square hide its diagonal. */
    private static final double COS_CONE = 0.6401;

    private static final double SIN_CONE = Math.sqrt(1 - COS_CONE * COS_CONE);

    /** A line is no edge if a third vertex is within this part of its length from both ends, as for a pipe's chord. */
    private static final double LUNE = 0.7501;

    /** Once edges surround the vertex, the search ends at so many times the longest. */
    private static final double REACH = 2.01;

    /** Edges surround a vertex if those within 30° of some plane leave no gap of over 150° in it. */
    private static final double SIN_MARGIN = 0.501;

    /** So many nearest vertices come from one search. They hold all edges of an even mesh. */
    private static final int FIRST_CANDIDATES = 8;

    /** Vertices that tie do not hide each other. None ties that is farther than {@code start}. */
    private record Cone(int vertex, Vector axis, double start) {
        double along(double x, double y, double z) {
            return axis.x() * x + axis.y() * y + axis.z() * z;
        }
    }

    private final DistinctVertices vertices;
    private final PointCloud cloud;
    private final int vertex;
    private final Vector apex;
    private final List<Cone> cones = new ArrayList<>();
    private final List<Cone> edges = new ArrayList<>();
    private double reach;

    /** The nearest vertex so far in a search among those that are not hidden, and its squared distance. */
    private int candidate;

    private double bound;

    private ConeSearch(DistinctVertices vertices, int vertex, double minReach) {
        this.vertices = vertices;
        this.cloud = vertices.cloud();
        this.vertex = vertex;
        this.apex = cloud.point(vertex);
        this.reach = minReach;
    }

    /**
     * The vertices that share an edge with this one, in rising order.
     *
     * @param minReach how far to look for a further layer of vertices beside a surface
     */
    static int[] neighbors(DistinctVertices vertices, int vertex, double minReach) {
        ConeSearch search = new ConeSearch(vertices, vertex, minReach);
        search.run();
        int[] neighbors = new int[search.edges.size()];
        for (int k = 0; k < neighbors.length; k++) {
            neighbors[k] = search.edges.get(k).vertex;
        }
        Arrays.sort(neighbors);
        return neighbors;
    }

    private void run() {
        for (int other : new NearestVertices(cloud, vertices.tree(), apex, FIRST_CANDIDATES).vertices()) {
            if (isOpen(other)) {
                if (cloud.squaredDistance(other, apex) > reach * reach && isSurrounded()) {
                    return;
                }
                take(other);
            }
        }
        while (true) {
            candidate = -1;
            bound = isSurrounded() ? reach * reach : Double.POSITIVE_INFINITY;
            vertices.tree().searchPruned(apex, bound, this);
            if (candidate < 0) {
                return;
            }
            take(candidate);
        }
    }

    @Override
    public double visit(int other) {
        double squaredDistance = cloud.squaredDistance(other, apex);
        if (squaredDistance < bound && isOpen(other)) {
            bound = squaredDistance;
            candidate = other;
        }
        return bound;
    }

    @Override
    public boolean skips(double x, double y, double z, double radius) {
        double wx = x - apex.x();
        double wy = y - apex.y();
        double wz = z - apex.z();
        double distance = Math.sqrt(wx * wx + wy * wy + wz * wz);
        if (radius >= SIN_CONE * distance) {
            return false;
        }
        // The distance times cos(α − β), for a cone's half angle α and the ball's β.
        double needed = COS_CONE * Math.sqrt(distance * distance - radius * radius) + SIN_CONE * radius;
        for (int k = 0; k < cones.size(); k++) {
            Cone cone = cones.get(k);
            if (cone.along(wx, wy, wz) >= needed && distance - radius > cone.start) {
                return true;
            }
        }
        return false;
    }

    /** Whether a vertex is neither taken nor hidden. */
    private boolean isOpen(int other) {
        double wx = cloud.coordinate(other, 0) - apex.x();
        double wy = cloud.coordinate(other, 1) - apex.y();
        double wz = cloud.coordinate(other, 2) - apex.z();
        double distance = Math.sqrt(wx * wx + wy * wy + wz * wz);
        for (int k = 0; k < cones.size(); k++) {
            Cone cone = cones.get(k);
            if (cone.along(wx, wy, wz) >= COS_CONE * distance
                    && (distance > cone.start
                            || cone.vertex == other
                            || Ties.isNearer(cloud.point(cone.vertex), cloud.point(other), apex))) {
                return false;
            }
        }
        return other != vertex;
    }

    private void take(int other) {
        Vector end = cloud.point(other);
        double distance = end.distance(apex);
        Cone cone = new Cone(other, end.minus(apex).unit(), distance * (1 + Ties.TOLERANCE) + 8 * apex.roundOff());
        cones.add(cone);
        if (LUNE * distance < cones.get(0).start || !hasVertexBetween(end, distance)) {
            edges.add(cone);
            reach = Math.max(reach, REACH * distance);
        }
    }

    private boolean hasVertexBetween(Vector end, double length) {
        double limit = LUNE * LUNE * length * length;
        return vertices.tree()
                .anyMatch(
                        apex.plus(end).times(0.5),
                        Math.sqrt(limit - length * length / 4),
                        other -> cloud.squaredDistance(other, apex) < limit
                                && cloud.squaredDistance(other, end) < limit);
    }

    private boolean isSurrounded() {
        for (int i = 0; i < edges.size(); i++) {
            for (int j = 0; j < i; j++) {
                Vector normal = edges.get(i).axis.cross(edges.get(j).axis);
                if (normal.length() > SIN_MARGIN && isSurroundedAbout(normal.unit())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isSurroundedAbout(Vector normal) {
        for (Cone edge : edges) {
            Vector from = edge.axis;
            if (Math.abs(from.dot(normal)) < SIN_MARGIN && !hasSuccessor(from, normal)) {
                return false;
            }
        }
        return true;
    }

    /** Whether another edge follows this one, counterclockwise about the normal. */
    private boolean hasSuccessor(Vector from, Vector normal) {
        for (Cone edge : edges) {
            Vector to = edge.axis;
            double sine = from.cross(to).dot(normal);
            if (Math.abs(to.dot(normal)) < SIN_MARGIN && sine > (from.dot(to) > 0 ? Ties.TOLERANCE : SIN_MARGIN)) {
                return true;
            }
        }
        return false;
    }
}
