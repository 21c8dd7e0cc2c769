package dev.waveloom.mapping.internal.loads;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.Ties;
import dev.waveloom.search.internal.Vector;
import java.util.List;

/**
 * The part of a cell between two edges a and b at a vertex, as the bilinear image s a + t b + s t (c − a − b) of the unit
 * square.
 *
 * @param corner c, the way from the vertex to the far corner
 * @param cornerHat the vertex's hat function there
 */
record Sector(EdgeRule first, EdgeRule second, Vector corner, double cornerHat) {
    /** A triangle has its far corner on the opposite side, near the end of the edge with the finer rule. */
    static Sector triangle(EdgeRule first, EdgeRule second) {
        double share = (first.size() - 0.99) / (first.size() + second.size() - 1.98);
        return new Sector(
                first, second, first.way().times(share).plus(second.way().times(1 - share)), 0);
    }

    /** The cell that the edges around a vertex suggest. */
    static Sector inferred(Connectivity mesh, int vertex, EdgeRule first, EdgeRule second) {
        Vector diagonal = first.way().plus(second.way());
        if (first.end() == EdgeRule.NO_END || second.end() == EdgeRule.NO_END) {
            return new Sector(first, second, diagonal, 0);
        }
        if (mesh.areAdjacent(first.end(), second.end())) {
            return triangle(first, second);
        }
        Ties<Vector> farCorners = new Ties<>(mesh.point(vertex).plus(diagonal));
        for (int other : mesh.commonNeighbors(first.end(), second.end())) {
            Vector corner = mesh.point(other).minus(mesh.point(vertex));
            if (corner.dot(diagonal) > 0.1001 * diagonal.squaredLength()) {
                farCorners.offer(corner, mesh.point(other));
            }
        }
        List<Vector> corners = farCorners.nearest();
        if (!corners.isEmpty()) {
            return new Sector(
                    first,
                    second,
                    corners.stream().reduce(Vector.ZERO, Vector::plus).times(1.0 / corners.size()),
                    0);
        }
        // A cell of five or more sides, as between the centres of triangles. Two sectors overlap all the way to its
        // middle.
        double cosine = first.way().unit().dot(second.way().unit());
        return new Sector(first, second, diagonal.times(Math.min(1, 0.5 / (1 + cosine))), 0.5);
    }

    /** The way from the vertex to the point of nodes i and j. */
    Vector offset(int i, int j) {
        double s = first.nodes()[i];
        double t = second.nodes()[j];
        return first.way().times(s).plus(second.way().times(t)).plus(twist().times(s * t));
    }

    /** That point's part of the integral of the hat function. */
    double weight(int i, int j) {
        double s = first.nodes()[i];
        double t = second.nodes()[j];
        Vector twist = twist();
        double jacobian = first.way()
                .plus(twist.times(t))
                .cross(second.way().plus(twist.times(s)))
                .length();
        return first.weights()[i] * second.weights()[j] * jacobian * (first.hat(i) * second.hat(j) + cornerHat * s * t);
    }

    private Vector twist() {
        return corner.minus(first.way()).minus(second.way());
    }
}
