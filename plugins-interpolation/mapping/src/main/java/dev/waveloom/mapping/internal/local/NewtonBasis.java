package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.PrincipalAxes;
import dev.waveloom.mapping.internal.geometry.PrincipalAxes.Axis;
import dev.waveloom.search.internal.Vector;
import java.util.List;

/**
 * The polynomials that a stencil's vertices can tell apart, by Gaussian elimination of the monomials with complete pivoting within each degree.
 * In the order of pivoting, basis function ℓₖ is 0 at the vertices before k and 1 at vertex k.
 */
final class NewtonBasis {
    /** A monomial depends on those before it if elimination leaves less than this part of its size. */
    private static final double DEPENDENT = 1e-8;

    private static final double MAX_NOISE = 1e-4;

    /** A stencil is a strip or a slab if its moment across is below this part of the next smallest. */
    private static final double THIN = 0.3;

    private final Monomials monomials;

    /** The stencil's own principal axes, the thinnest last. */
    private final List<Axis> axes;

    private final boolean thin;
    private final int[] order;
    private final double[][] functions;

    /** Monomial j is Σₖ coefficients[j][k] ℓₖ. */
    private final double[][] coefficients;

    /** The monomials in the order of elimination. Within a degree, the dependent ones come last. */
    private final int[] sequence;

    private final double[] tolerances = new double[Monomials.MAX_DEGREE + 1];
    private final int[] ranks = new int[Monomials.MAX_DEGREE + 1];

    /**
     * Eliminates.
     *
     * @param points the vertices' coordinates, a row for each axis
     * @param noise the round-off in them
     */
    NewtonBasis(double[][] points, double noise) {
        int size = points[0].length;
        int last = points.length - 1;
        axes = principalAxes(points);
        thin = last > 0 && axes.get(last).moment() < THIN * axes.get(last - 1).moment();
        double[][] turned = new double[points.length][size];
        order = new int[size];
        double radius = 0;
        for (int i = 0; i < size; i++) {
            Vector point = column(points, i);
            order[i] = i;
            radius = Math.max(radius, point.length());
            for (int k = 0; k <= last; k++) {
                turned[k][i] = point.dot(axes.get(k).direction());
            }
        }
        tolerances[0] = DEPENDENT + Math.min(noise, MAX_NOISE);
        for (int degree = 1; degree < tolerances.length; degree++) {
            tolerances[degree] = radius * tolerances[degree - 1];
        }
        monomials = Monomials.in(points.length);
        double[][] values = monomials.at(turned, Monomials.MAX_DEGREE);
        functions = new double[values.length][];
        coefficients = new double[values.length][];
        sequence = new int[values.length];
        for (int j = 0; j < values.length; j++) {
            coefficients[j] = new double[values.length];
            sequence[j] = j;
        }
        for (int degree = 0; degree <= Monomials.MAX_DEGREE; degree++) {
            eliminate(values, degree);
        }
    }

    /** The stencil's index of the vertex at each place in the order of pivoting, for reading only. */
    int[] order() {
        return order;
    }

    /** The number of functions up to a degree. */
    int rank(int degree) {
        return ranks[degree];
    }

    /** ℓₖ at the vertices in the order of pivoting, for reading only. */
    double[] function(int k) {
        return functions[k];
    }

    /**
     * Evaluates the functions at a point.
     *
     * @return the highest degree up to which the vertices determine every polynomial there. Powers of the coordinate
     *     across a thin stencil are excused, so that two rows of vertices still have a high order along them.
     */
    int evaluate(double[] point, double[] values) {
        double[] turned = new double[point.length];
        Vector position = new Vector(point[0], point.length > 1 ? point[1] : 0, point.length > 2 ? point[2] : 0);
        for (int k = 0; k < turned.length; k++) {
            turned[k] = position.dot(axes.get(k).direction());
        }
        double[] wanted = monomials.at(turned);
        int rank = 0;
        for (int j : sequence) {
            double residual = wanted[j];
            for (int k = 0; k < rank; k++) {
                residual -= coefficients[j][k] * values[k];
            }
            if (rank < ranks[monomials.degree(j)]) {
                values[rank] = residual / coefficients[j][rank];
                rank++;
            } else if (Math.abs(residual) > 10 * tolerances[monomials.degree(j)]
                    && !(thin && monomials.powerOfLastVariable(j) > 1)) {
                return monomials.degree(j) - 1;
            }
        }
        return Monomials.MAX_DEGREE;
    }

    private void eliminate(double[][] values, int degree) {
        int first = degree == 0 ? 0 : monomials.count(degree - 1);
        int end = monomials.count(degree);
        int rank = degree == 0 ? 0 : ranks[degree - 1];
        for (int k = 0; k < rank; k++) {
            subtractFunction(k, values, first, end);
        }
        for (int next = first; next < end && pivot(values, rank, next, end, tolerances[degree]); next++) {
            double[] column = values[sequence[next]];
            coefficients[sequence[next]][rank] = column[rank];
            Blas.scale(1 / column[rank], column, rank);
            functions[rank] = column;
            subtractFunction(rank++, values, next + 1, end);
        }
        ranks[degree] = rank;
    }

    private void subtractFunction(int k, double[][] values, int from, int end) {
        for (int place = from; place < end; place++) {
            double[] column = values[sequence[place]];
            coefficients[sequence[place]][k] = column[k];
            Blas.axpy(-column[k], functions[k], column, k);
        }
    }

    /** Brings the largest remaining value to the next vertex and monomial. False if it is within the tolerance. */
    private boolean pivot(double[][] values, int rank, int next, int end, double tolerance) {
        double max = 0;
        int vertex = rank;
        int best = next;
        for (int place = next; place < end; place++) {
            double[] column = values[sequence[place]];
            for (int i = rank; i < column.length; i++) {
                if (Math.abs(column[i]) > max) {
                    max = Math.abs(column[i]);
                    vertex = i;
                    best = place;
                }
            }
        }
        if (max <= tolerance) {
            return false;
        }
        int monomial = sequence[best];
        sequence[best] = sequence[next];
        sequence[next] = monomial;
        swap(values, rank, vertex);
        return true;
    }

    private void swap(double[][] values, int i, int j) {
        int vertex = order[i];
        order[i] = order[j];
        order[j] = vertex;
        for (double[] column : values) {
            double value = column[i];
            column[i] = column[j];
            column[j] = value;
        }
    }

    private static List<Axis> principalAxes(double[][] points) {
        int size = points[0].length;
        Vector mean = Vector.ZERO;
        for (int i = 0; i < size; i++) {
            mean = mean.plus(column(points, i).times(1.0 / size));
        }
        PrincipalAxes moments = new PrincipalAxes();
        for (int i = 0; i < size; i++) {
            moments.add(column(points, i).minus(mean), 1);
        }
        return moments.axesWithin(PrincipalAxes.CARTESIAN.subList(0, points.length));
    }

    private static Vector column(double[][] points, int i) {
        return new Vector(points[0][i], points.length > 1 ? points[1][i] : 0, points.length > 2 ? points[2][i] : 0);
    }
}
