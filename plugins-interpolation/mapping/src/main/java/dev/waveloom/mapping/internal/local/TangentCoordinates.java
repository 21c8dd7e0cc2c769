package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.PrincipalAxes.Axis;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * Coordinates for a stencil, scaled so that its edges have about unit length in every direction.
 *
 * <p>Where the stencil is one smooth curve or surface, only the axes along it are kept. A point beside it is thus
 * projected, and no slope across it is guessed from its curvature. At a sharp edge, or between two close sheets, all
 * axes are kept.
 */
final class TangentCoordinates {
    /** An axis is always kept if the edges' directions have this part of their largest moment along it. */
    private static final double MIN_DIRECTION_MOMENT = 0.2501;

    /** The residual that a smooth sheet's heights may leave, as parts of the longest edges and of the heights. */
    private static final double ROUGHNESS_BY_EDGE = 0.005;

    private static final double ROUGHNESS_BY_HEIGHT = 0.02;

    /** A fit with more polynomials than this part of the vertices would fit anything. */
    private static final double MAX_FIT_SIZE = 0.601;

    /** Round-off in the edges' moments hides cells that are thinner than this. */
    private static final double MIN_ASPECT = 3e-8;

    /** Each is a unit direction over the length of the edges along it. The longest edges come first. */
    private final List<Vector> axes = new ArrayList<>();

    private final List<Vector> normals;
    private final Vector[] offsets;
    private final double[][] points;

    private TangentCoordinates(Vector[] offsets, List<Vector> basis, int kept, Rings rings) {
        List<Axis> principal = rings.edgeMoments().axesWithin(basis.subList(0, kept));
        double floor = MIN_ASPECT * MIN_ASPECT * principal.get(0).moment();
        for (Axis axis : principal) {
            axes.add(axis.direction().times(1 / Math.sqrt(Math.max(axis.moment(), floor) * kept / rings.edgeCount())));
        }
        this.offsets = offsets;
        normals = basis.subList(kept, 3);
        points = project(offsets, axes);
    }

    /** Finds the fewest axes over which the vertices, at these offsets from the centre, are one smooth sheet. */
    static TangentCoordinates of(Vector[] offsets, Rings rings) {
        List<Axis> principal = rings.directionMoments().axes();
        List<Vector> basis = List.of(
                principal.get(0).direction(),
                principal.get(1).direction(),
                principal.get(2).direction());
        int kept = 1;
        while (kept < 3
                && principal.get(kept).moment()
                        > MIN_DIRECTION_MOMENT * principal.get(0).moment()) {
            kept++;
        }
        while (true) {
            TangentCoordinates coordinates = new TangentCoordinates(offsets, basis, kept++, rings);
            if (coordinates.isSmooth(coordinates.heights())) {
                return coordinates;
            }
        }
    }

    int dimensions() {
        return axes.size();
    }

    /** The typical length of the edges along an axis. */
    double edgeLength(int axis) {
        return 1 / axes.get(axis).length();
    }

    /** The vertices' heights along each direction that was dropped, a row for each. */
    double[][] heights() {
        return project(offsets, normals);
    }

    /** The unit directions that were dropped. */
    List<Vector> normals() {
        return normals;
    }

    /** The coordinates of the stencil's vertices, a row for each axis and for reading only. */
    double[][] points() {
        return points;
    }

    /** The coordinates of the point at an offset from the centre. */
    double[] at(Vector offset) {
        double[] coordinates = new double[axes.size()];
        for (int k = 0; k < coordinates.length; k++) {
            coordinates[k] = offset.dot(axes.get(k));
        }
        return coordinates;
    }

    /** The squared distance of each vertex from a point, in these coordinates. */
    double[] squaredDistances(double[] point) {
        double[] squares = new double[points[0].length];
        for (int k = 0; k < point.length; k++) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (points[k][i] - point[k]) * (points[k][i] - point[k]);
            }
        }
        return squares;
    }

    /** Whether a polynomial in these coordinates fits the heights over them. The heights are overwritten. */
    private boolean isSmooth(double[][] heights) {
        int size = points[0].length;
        double allowed = ROUGHNESS_BY_EDGE * edgeLength(0) * Math.sqrt(size) + ROUGHNESS_BY_HEIGHT * norm(heights);
        OrthonormalBasis polynomials = new OrthonormalBasis();
        int added = 0;
        for (int degree = 1; degree <= Monomials.MAX_DEGREE && norm(heights) > allowed; degree *= 2) {
            double[][] monomials = Monomials.in(dimensions()).at(points, degree);
            for (; added < monomials.length; added++) {
                polynomials.add(monomials[added]);
            }
            if (degree > 1 && polynomials.size() > MAX_FIT_SIZE * size) {
                return false;
            }
            for (double[] height : heights) {
                polynomials.removeFit(height);
            }
        }
        return norm(heights) <= allowed;
    }

    private static double norm(double[][] rows) {
        double square = 0;
        for (double[] row : rows) {
            square += Blas.dot(row, row, 0);
        }
        return Math.sqrt(square);
    }

    private static double[][] project(Vector[] offsets, List<Vector> axes) {
        double[][] rows = new double[axes.size()][];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = new double[offsets.length];
            for (int i = 0; i < offsets.length; i++) {
                rows[k][i] = offsets[i].dot(axes.get(k));
            }
        }
        return rows;
    }
}
