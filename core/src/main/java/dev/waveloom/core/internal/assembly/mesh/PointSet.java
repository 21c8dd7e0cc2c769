package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.List;

/**
 * A mesh's vertices, for a few questions that each take a pass over them. Coordinates are three, and relative to a
 * bounding box that it shares with another mesh, so that neither units nor offsets matter.
 */
final class PointSet {
    /** A vertex lies ahead if the way to it is within about 46° of a direction. */
    private static final double COS_AHEAD = 0.69;

    /** A wider cone, which holds a corner of the cell that a direction leads into, also from well above the cell. */
    private static final double COS_INTO_CELL = 0.26;

    /** A line is no edge if a third vertex is within this part of its length from both ends, as for a pipe's chord. */
    private static final double LUNE = 0.7501;

    /** Vertices nearer than this are copies of one. */
    private static final double COINCIDENT = 1e-6;

    private static final int MAX_STEPS = 12;

    private final Mesh mesh;
    private final double unit;
    private final double[] xyz;

    PointSet(Mesh mesh, Mesh partner) {
        this.mesh = mesh;
        BoundingBox own = BoundingBox.of(mesh);
        BoundingBox other = BoundingBox.of(partner);
        double[] low = new double[mesh.dimensions()];
        double extent = Double.MIN_NORMAL;
        for (int axis = 0; axis < low.length; axis++) {
            low[axis] = Math.min(own.low()[axis], other.low()[axis]);
            extent = Math.max(extent, Math.max(own.high()[axis], other.high()[axis]) - low[axis]);
        }
        unit = extent;
        xyz = new double[3 * mesh.size()];
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            for (int axis = 0; axis < low.length; axis++) {
                xyz[3 * vertex + axis] = (mesh.coordinate(vertex, axis) - low[axis]) / unit;
            }
        }
    }

    Mesh mesh() {
        return mesh;
    }

    int size() {
        return mesh.size();
    }

    /** The length, in the mesh's own units, that is 1 here. */
    double unit() {
        return unit;
    }

    Point point(int vertex) {
        return new Point(xyz[3 * vertex], xyz[3 * vertex + 1], xyz[3 * vertex + 2]);
    }

    /** The coordinate of each vertex along a unit direction. */
    double[] along(Point direction) {
        double[] coordinates = new double[size()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] =
                    xyz[3 * i] * direction.x() + xyz[3 * i + 1] * direction.y() + xyz[3 * i + 2] * direction.z();
        }
        return coordinates;
    }

    Point nearest(Point to) {
        return point(nearestWithin(to, Point.ORIGIN, -1, 0));
    }

    /** The distance from the vertex nearest to a point to the next one; 0 if there is none. */
    double spacing(Point near) {
        Point vertex = nearest(near);
        int next = nearestWithin(vertex, Point.ORIGIN, -1, COINCIDENT);
        return next < 0 ? 0 : point(next).distance(vertex);
    }

    /** How far so many edges lead on from a point of the mesh, in about a direction; 0 if none does. */
    double reach(Point from, Point direction, int edges) {
        int end = edges == 0 ? -1 : edgeEnd(from, direction, COS_AHEAD);
        return end < 0 ? 0 : point(end).distance(from) + reach(point(end), direction, edges - 1);
    }

    /** Up to so many vertices around a point, nearest first. Of those at the same distance, one stands for all. */
    List<Point> around(Point centre, int count) {
        List<Point> found = new ArrayList<>();
        int next = nearestWithin(centre, Point.ORIGIN, -1, 0);
        while (next >= 0 && found.size() < count) {
            found.add(point(next));
            next = nearestWithin(centre, Point.ORIGIN, -1, point(next).distance(centre) + COINCIDENT);
        }
        return found;
    }

    /**
     * About the nearest point of the cells that the vertices suggest. From the nearest vertex, it steps along edges
     * towards the point, until it is within a tolerance or no edge leads on.
     */
    Point project(Point point, double tolerance) {
        Point foot = nearest(point);
        for (int step = 0; step < MAX_STEPS && foot.distance(point) > tolerance; step++) {
            int end = edgeEnd(foot, point.minus(foot), COS_INTO_CELL);
            if (end < 0) {
                break;
            }
            Point edge = point(end).minus(foot);
            foot = foot.plus(edge.times(Math.min(1, point.minus(foot).dot(edge) / edge.dot(edge))));
        }
        return foot;
    }

    private int edgeEnd(Point from, Point direction, double cosine) {
        int end = nearestWithin(from, direction.times(1 / direction.length()), cosine, COINCIDENT);
        if (end < 0) {
            return -1;
        }
        Point to = point(end);
        double limit = LUNE * to.distance(from);
        for (int vertex = 0; vertex < size(); vertex++) {
            if (point(vertex).distance(from) < limit && point(vertex).distance(to) < limit) {
                return -1;
            }
        }
        return end;
    }

    /** The nearest vertex that is in a cone, and no nearer than a distance; -1 if there is none. */
    private int nearestWithin(Point apex, Point axis, double cosine, double minDistance) {
        int nearest = -1;
        double min = Double.POSITIVE_INFINITY;
        for (int vertex = 0; vertex < xyz.length / 3; vertex++) {
            double x = xyz[3 * vertex] - apex.x();
            double y = xyz[3 * vertex + 1] - apex.y();
            double z = xyz[3 * vertex + 2] - apex.z();
            double square = x * x + y * y + z * z;
            if (square < min
                    && square >= minDistance * minDistance
                    && new Point(x, y, z).dot(axis) >= cosine * Math.sqrt(square)) {
                min = square;
                nearest = vertex;
            }
        }
        return nearest;
    }
}
