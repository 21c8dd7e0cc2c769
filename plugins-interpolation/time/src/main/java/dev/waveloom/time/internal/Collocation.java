package dev.waveloom.time.internal;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.parallel.internal.Segments;
import java.util.Arrays;
import java.util.List;

/**
 * The system Σⱼ Bⱼ(tᵢ) cⱼ = yᵢ for the coefficients of a spline of degree p through samples at t₀..tₙ, factorised.
 *
 * <p>A row has p + 1 neighbouring entries, and the matrix is totally positive, so LU needs neither pivoting nor more
 * room. Its first and last rows say c₀ = y₀ and cₙ = yₙ. Times enter only as differences, which are exact where they
 * are small, so a tiny window at a late time loses nothing.
 */
final class Collocation {
    /** Values solved for at a time, so that the backward sweep finds the forward one's results in the cache. */
    private static final int CHUNK = 512;

    private static final int SEGMENT = 8 * CHUNK;

    private final int degree;
    private final double[] times;
    private final double[] knots;

    /** The column of each row's first entry. */
    private final int[] first;

    /** By row, L without its unit diagonal and then U. */
    private final double[][] band;

    /** Keeps the times, of which there are more than the degree. */
    Collocation(int degree, double[] times) {
        this.degree = degree;
        this.times = times;
        this.knots = knots(degree, times);
        this.first = new int[times.length];
        this.band = new double[times.length][degree + 1];
        assemble();
        factorise();
    }

    double[] times() {
        return times;
    }

    /** The spline through the values. It refers to the first and last of them, and to the first n − 1 buffers. */
    PiecewisePolynomial solve(double[][] values, List<double[]> buffers) {
        int n = times.length - 1;
        double[][] c = values.clone();
        for (int i = 1; i < n; i++) {
            c[i] = buffers.get(i - 1);
        }
        Segments.forEach(0, values[0].length, SEGMENT, (start, end) -> {
            for (int from = start; from < end; from += CHUNK) {
                substitute(values, c, from, Math.min(from + CHUNK, end));
            }
        });
        return PiecewisePolynomial.bspline(degree, knots, c);
    }

    private void substitute(double[][] values, double[][] c, int from, int to) {
        int n = times.length - 1;
        for (int i = 1; i < n; i++) {
            System.arraycopy(values[i], from, c[i], from, to - from);
            eliminate(i, first[i], i, c, from, to);
        }
        for (int i = n - 1; i > 0; i--) {
            eliminate(i, i + 1, first[i] + degree + 1, c, from, to);
            scale(1 / entry(i, i), c[i], from, to);
        }
    }

    /**
     * Each end p + 1 times, and between them the n − p innermost sample times for odd p, or midpoints of samples for
     * even p. These are the knots of FITPACK, and so of SciPy's {@code splrep}.
     */
    private static double[] knots(int p, double[] times) {
        int n = times.length - 1;
        double[] knots = new double[n + p + 2];
        Arrays.fill(knots, 0, p + 1, times[0]);
        for (int j = 0; j < n - p; j++) {
            knots[p + 1 + j] = (times[j + (p + 1) / 2] + times[j + p / 2 + 1]) / 2;
        }
        Arrays.fill(knots, n + 1, knots.length, times[n]);
        return knots;
    }

    /** With unit vectors in turn as its coefficients, a spline's value lists the p + 1 B-splines alive at that time. */
    private void assemble() {
        int width = degree + 1;
        double[][] units = new double[width][width];
        for (int j = 0; j < width; j++) {
            units[j][j] = 1;
        }
        double[][] coefficients = new double[times.length][];
        Arrays.setAll(coefficients, j -> units[j % width]);
        PiecewisePolynomial bases = PiecewisePolynomial.bspline(degree, knots, coefficients);

        double[] alive = new double[width];
        int column = 0;
        for (int i = 0; i < times.length; i++) {
            while (times[i] > knots[column + width]) {
                column++;
            }
            first[i] = column;
            bases.evaluate(times[i], alive);
            for (int j = 0; j < width; j++) {
                band[i][j] = alive[(column + j) % width];
            }
        }
    }

    private void factorise() {
        for (int i = 1; i < times.length; i++) {
            for (int k = first[i]; k < i; k++) {
                double multiplier = entry(i, k) / entry(k, k);
                band[i][k - first[i]] = multiplier;
                for (int j = k + 1; j <= first[k] + degree; j++) {
                    band[i][j - first[i]] -= multiplier * entry(k, j);
                }
            }
        }
    }

    private double entry(int row, int column) {
        return band[row][column - first[row]];
    }

    /** Subtracts from one row's vector those of a range of columns, each times its entry. */
    private void eliminate(int row, int fromColumn, int toColumn, double[][] c, int from, int to) {
        for (int column = fromColumn; column < toColumn; column++) {
            double entry = entry(row, column);
            if (entry != 0) {
                subtract(entry, c[column], c[row], from, to);
            }
        }
    }

    private static void subtract(double weight, double[] source, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] -= weight * source[i];
        }
    }

    private static void scale(double factor, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] *= factor;
        }
    }
}
