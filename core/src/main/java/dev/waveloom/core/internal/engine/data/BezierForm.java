package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Splits a B-spline into Bézier pieces over one window, at its knots and at the samples. */
final class BezierForm {
    private BezierForm() {}

    /** The same curve with p + 1 control points of its own for each piece, in new arrays. */
    static PiecewisePolynomial of(PiecewisePolynomial spline, Samples samples) {
        return ofSum(List.of(spline), samples);
    }

    /** Likewise for the sum of some splines, at the highest of their degrees. */
    static PiecewisePolynomial ofSum(List<PiecewisePolynomial> splines, Samples samples) {
        int degree =
                splines.stream().mapToInt(PiecewisePolynomial::degree).max().orElseThrow();
        double start = samples.time(samples.borrowed());
        double end = samples.time(samples.count() - 1);
        double[] breaks = DoubleStream.concat(
                        splines.stream().flatMapToDouble(spline -> Arrays.stream(spline.knots())),
                        IntStream.range(0, samples.count()).mapToDouble(samples::time))
                .map(time -> Math.max(start, Math.min(end, time)) + 0.0) // Adding zero makes −0 and 0 one time.
                .sorted()
                .distinct()
                .toArray();
        double[][] points = new double[(breaks.length - 1) * (degree + 1)][samples.size()];
        splines.forEach(spline -> add(spline, breaks, degree, points));
        double[] repeated = new double[breaks.length * (degree + 1)];
        Arrays.setAll(repeated, k -> breaks[k / (degree + 1)]);
        return PiecewisePolynomial.bspline(degree, repeated, points);
    }

    private static void add(PiecewisePolynomial spline, double[] breaks, int degree, double[][] points) {
        int p = spline.degree();
        double[] knots = spline.knots();
        int span = p;
        for (int piece = 0; piece + 1 < breaks.length; piece++) {
            while (span + 1 < spline.count() && knots[span + 1] <= breaks[piece]) {
                span++;
            }
            double[][] weights = new double[p + 1][];
            for (int j = 0; j <= p; j++) {
                weights[j] = blossom(knots, p, span, breaks[piece], breaks[piece + 1], j);
            }
            while (weights.length <= degree) {
                weights = elevated(weights);
            }
            for (int j = 0; j <= degree; j++) {
                addCombination(spline, span - p, weights[j], points[piece * (degree + 1) + j]);
            }
        }
    }

    /** The control points of the same piece at the next degree n: (j·Pⱼ₋₁ + (n − j)·Pⱼ) / n. */
    private static double[][] elevated(double[][] points) {
        int n = points.length;
        double[][] higher = new double[n + 1][points[0].length];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < points[j].length; i++) {
                higher[j][i] += (n - j) * points[j][i] / n;
                higher[j + 1][i] += (j + 1) * points[j][i] / n;
            }
        }
        return higher;
    }

    /**
     * The weights of a span's coefficients in the j-th control point on [a, b]. That point is the blossom at j times b
     * and p − j times a, which the Cox–de Boor recurrence gives with one argument at each level.
     */
    private static double[] blossom(double[] knots, int p, int span, double a, double b, int j) {
        double[] weights = new double[p + 1];
        weights[0] = 1;
        for (int level = 1; level <= p; level++) {
            double argument = level <= j ? b : a;
            double carry = 0;
            for (int i = 0; i < level; i++) {
                double left = knots[span + i + 1 - level];
                double share = (argument - left) / (knots[span + i + 1] - left);
                double lower = weights[i];
                weights[i] = carry + (1 - share) * lower;
                carry = share * lower;
            }
            weights[level] = carry;
        }
        return weights;
    }

    private static void addCombination(PiecewisePolynomial spline, int first, double[] weights, double[] sum) {
        for (int j = 0; j < weights.length; j++) {
            double[] coefficient = spline.coefficient(first + j);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weights[j] * coefficient[i];
            }
        }
    }
}
