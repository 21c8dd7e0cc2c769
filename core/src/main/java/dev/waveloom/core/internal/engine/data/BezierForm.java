package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Splits a B-spline into Bézier pieces over one window, at its knots and at the samples. */
final class BezierForm {
    private BezierForm() {}

    /** The same curve with p + 1 control points of its own for each piece, in new arrays. */
    static PiecewisePolynomial of(PiecewisePolynomial spline, Samples samples) {
        int p = spline.degree();
        double[] knots = spline.knots();
        double start = Math.max(knots[p], samples.time(samples.borrowed()));
        double end = Math.min(knots[spline.count()], samples.time(samples.count() - 1));
        double[] breaks = DoubleStream.concat(
                        Arrays.stream(knots),
                        IntStream.range(0, samples.count()).mapToDouble(samples::time))
                .map(time -> Math.max(start, Math.min(end, time)) + 0.0) // Adding zero makes −0 and 0 one time.
                .sorted()
                .distinct()
                .toArray();
        double[][] points = new double[(breaks.length - 1) * (p + 1)][];
        int span = p;
        for (int piece = 0; piece + 1 < breaks.length; piece++) {
            while (knots[span + 1] <= breaks[piece]) {
                span++;
            }
            for (int j = 0; j <= p; j++) {
                double[] weights = blossom(knots, p, span, breaks[piece], breaks[piece + 1], j);
                points[piece * (p + 1) + j] = combination(spline, span - p, weights);
            }
        }
        double[] repeated = new double[breaks.length * (p + 1)];
        Arrays.setAll(repeated, k -> breaks[k / (p + 1)]);
        return PiecewisePolynomial.bspline(p, repeated, points);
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

    private static double[] combination(PiecewisePolynomial spline, int first, double[] weights) {
        double[] sum = new double[spline.coefficient(first).length];
        for (int j = 0; j < weights.length; j++) {
            double[] coefficient = spline.coefficient(first + j);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weights[j] * coefficient[i];
            }
        }
        return sum;
    }
}
