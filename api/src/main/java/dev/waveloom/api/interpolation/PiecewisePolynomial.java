package dev.waveloom.api.interpolation;

import java.util.Arrays;

/**
 * A vector-valued piecewise polynomial in B-spline form, s(t) = Σⱼ cⱼ Bⱼ(t), with n coefficient vectors cⱼ, degree p
 * and n + p + 1 knots. It is defined from knot p to knot n, and at a jump takes the value from the left. A view of
 * arrays that it does not own.
 */
public final class PiecewisePolynomial {
    /** Values summed at a time, so that the partial sums stay in the fastest cache. */
    private static final int CHUNK = 1024;

    private final int degree;
    private final double[] knots;
    private final double[][] coefficients;

    private PiecewisePolynomial(int degree, double[] knots, double[][] coefficients) {
        this.degree = degree;
        this.knots = knots;
        this.coefficients = coefficients;
    }

    /** A spline from its knots, which do not decrease, and its coefficient vectors. The arrays are not copied. */
    public static PiecewisePolynomial bspline(int degree, double[] knots, double[][] coefficients) {
        int n = coefficients.length;
        if (degree < 0 || n <= degree || knots.length != n + degree + 1) {
            throw new IllegalArgumentException("a spline of degree p needs n > p coefficients and n + p + 1 knots, but"
                    + " p = " + degree + ", n = " + n + " and there are " + knots.length + " knots");
        }
        for (int k = 1; k < knots.length; k++) {
            if (!(knots[k] >= knots[k - 1])) {
                throw new IllegalArgumentException("knot " + k + " is less than the one before it");
            }
        }
        if (!(knots[degree] < knots[degree + 1] && knots[n - 1] < knots[n])) {
            throw new IllegalArgumentException("a spline's first and last pieces must not be empty");
        }
        return new PiecewisePolynomial(degree, knots, coefficients);
    }

    /**
     * A continuous chain of Bézier pieces of degree p ≥ 1. Piece i runs from {@code breaks[i]} to {@code breaks[i + 1]},
     * with the control points of index i·p to (i + 1)·p. The control points are not copied.
     */
    public static PiecewisePolynomial bezier(int degree, double[] breaks, double[][] controlPoints) {
        if (degree < 1) {
            throw new IllegalArgumentException("Bézier pieces need a degree of at least 1");
        }
        double[] knots = new double[breaks.length * degree + 2];
        Arrays.setAll(knots, k -> breaks[Math.min(Math.max(k - 1, 0) / degree, breaks.length - 1)]);
        return bspline(degree, knots, controlPoints);
    }

    /** The degree p. */
    public int degree() {
        return degree;
    }

    /** A copy of the knots. */
    public double[] knots() {
        return knots.clone();
    }

    /** The number n of coefficient vectors. */
    public int count() {
        return coefficients.length;
    }

    /** One coefficient vector, for reading only. */
    public double[] coefficient(int index) {
        return coefficients[index];
    }

    /** Fills an array with s(t), at a cost of p + 1 multiplications a value. */
    public void evaluate(double time, double[] values) {
        evaluate(time, values, 0, values.length);
    }

    /** Fills only the elements from start, inclusive, to end, exclusive. Several threads may do so at once. */
    public void evaluate(double time, double[] values, int start, int end) {
        if (!(time >= knots[degree] && time <= knots[count()])) {
            throw new IllegalArgumentException(
                    "t = " + time + " is outside [" + knots[degree] + ", " + knots[count()] + "]");
        }
        int piece = piece(time);
        double[] basis = basis(piece, time);
        int first = piece - degree;
        for (int from = start; from < end; from += CHUNK) {
            int to = Math.min(from + CHUNK, end);
            scale(basis[0], coefficients[first], values, from, to);
            for (int j = 1; j <= degree; j++) {
                add(basis[j], coefficients[first + j], values, from, to);
            }
        }
    }

    /** The least index i ≥ p with t ≤ knot i + 1. */
    private int piece(double time) {
        int low = degree;
        int high = count() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (time <= knots[middle + 1]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The p + 1 B-splines that are not zero on a piece, by the Cox–de Boor recurrence. */
    private double[] basis(int piece, double time) {
        double[] basis = new double[degree + 1];
        basis[0] = 1;
        for (int p = 1; p <= degree; p++) {
            double carry = 0;
            for (int j = 0; j < p; j++) {
                double left = knots[piece + j + 1 - p];
                double right = knots[piece + j + 1];
                double share = (time - left) / (right - left);
                double lower = basis[j];
                basis[j] = carry + (1 - share) * lower;
                carry = share * lower;
            }
            basis[p] = carry;
        }
        return basis;
    }

    private static void scale(double weight, double[] source, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = weight * source[i];
        }
    }

    private static void add(double weight, double[] source, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += weight * source[i];
        }
    }
}
