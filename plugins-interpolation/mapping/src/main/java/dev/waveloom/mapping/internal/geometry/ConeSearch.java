package dev.waveloom.mapping.internal.geometry;

import java.util.ArrayList;
import java.util.List;

/**
 * Infers the edges at a vertex of a point cloud, as in a Yao graph: the nearest vertex in each direction. Each one
 * found hides a cone behind it, so the search reaches the next row however long and thin the cells are.
 */
final class ConeSearch implements BoundingBoxTree.OrderedVisitor {
    /** A cone's half angle is just over 50°, so that the sides of a square hide its diagonal. */
    private static final double COS_CONE = 0.6401;

    private static final double SIN_CONE = Math.sqrt(1 - COS_CONE * COS_CONE);

    /** A line is no edge if a third vertex is within this part of its length from both ends, as for a pipe's chord. */
    private static final double LUNE = 0.7501;

    /** Once edges surround the vertex, the search ends at so many times the longest. */
    private static final double REACH = 2.01;

    /** Edges surround a vertex if those within 30° of some plane leave no gap of over 150° in it. */
    private static final double SIN_MARGIN = 0.501;

    private record Cone(Vector axis, double start) {}

    private final DistinctVertices vertices;
    private final int vertex;
    private final Vector apex;
    private final List<Cone> cones = new ArrayList<>();
    private final List<Integer> neighbors = new ArrayList<>();
    private final List<Vector> directions = new ArrayList<>();
    private double reach;
    private int directionsTested;
    private boolean surrounded;

    private ConeSearch(DistinctVertices vertices, int vertex, double minReach) {
        this.vertices = vertices;
        this.vertex = vertex;
        this.apex = vertices.cloud().point(vertex);
        this.reach = minReach;
    }

    /**
     * The vertices that share an edge with this one.
     *
     * @param minReach how far to look for a further layer of vertices beside a surface
     */
    static int[] neighbors(DistinctVertices vertices, int vertex, double minReach) {
        ConeSearch search = new ConeSearch(vertices, vertex, minReach);
        vertices.tree().searchInOrder(vertices.cloud(), search.apex, search);
        return search.neighbors.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    @Override
    public boolean skips(Vector centre, double radius, double distance) {
        Vector way = centre.minus(apex);
        double squaredTangent = way.squaredLength() - radius * radius;
        if (radius * radius >= SIN_CONE * SIN_CONE * way.squaredLength()) {
            return false;
        }
        // |way| cos(α − β), for a cone's half angle α and the ball's β.
        double needed = COS_CONE * Math.sqrt(squaredTangent) + SIN_CONE * radius;
        for (Cone cone : cones) {
            if (distance > cone.start && way.dot(cone.axis) >= needed) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean stopsAt(double distance) {
        if (distance > reach && !surrounded && directionsTested < directions.size()) {
            directionsTested = directions.size();
            surrounded = isSurrounded();
        }
        return distance > reach && surrounded;
    }

    @Override
    public void visit(int other, double distance) {
        if (other == vertex) {
            return;
        }
        Vector end = vertices.cloud().point(other);
        Vector direction = end.minus(apex).unit();
        if (cones.isEmpty() || LUNE * distance < cones.get(0).start || !hasVertexBetween(end, distance)) {
            neighbors.add(other);
            directions.add(direction);
            reach = Math.max(reach, REACH * distance);
        }
        // Vertices that tie do not hide each other.
        cones.add(new Cone(direction, distance * (1 + Ties.TOLERANCE) + apex.roundOff()));
    }

    private boolean hasVertexBetween(Vector end, double length) {
        PointCloud cloud = vertices.cloud();
        double limit = LUNE * LUNE * length * length;
        double fromMiddle = limit - length * length / 4;
        boolean[] found = {false};
        vertices.tree().search(apex.plus(end).times(0.5), fromMiddle, other -> {
            found[0] |= cloud.squaredDistance(other, apex) < limit && cloud.squaredDistance(other, end) < limit;
            return found[0] ? -1 : fromMiddle;
        });
        return found[0];
    }

    private boolean isSurrounded() {
        for (int i = 0; i < directions.size(); i++) {
            for (int j = 0; j < i; j++) {
                Vector normal = directions.get(i).cross(directions.get(j));
                if (normal.length() > SIN_MARGIN && isSurroundedAbout(normal.unit())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isSurroundedAbout(Vector normal) {
        for (Vector from : directions) {
            if (Math.abs(from.dot(normal)) < SIN_MARGIN && !hasSuccessor(from, normal)) {
                return false;
            }
        }
        return true;
    }

    /** Whether another edge follows this one, counterclockwise about the normal. */
    private boolean hasSuccessor(Vector from, Vector normal) {
        for (Vector to : directions) {
            double sine = from.cross(to).dot(normal);
            if (Math.abs(to.dot(normal)) < SIN_MARGIN && sine > (from.dot(to) > 0 ? Ties.TOLERANCE : SIN_MARGIN)) {
                return true;
            }
        }
        return false;
    }
}
