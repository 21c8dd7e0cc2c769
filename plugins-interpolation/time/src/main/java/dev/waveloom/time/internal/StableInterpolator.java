package dev.waveloom.time.internal;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interpolator {@code auto}: the spline wherever the steps make it safe, and else {@link LocalPolynomials}.
 *
 * <p>A spline magnifies errors and jumps in its samples by its Lebesgue constant, max Σⱼ |ℓⱼ(t)|. That is about 2 at
 * even steps, but grows with the ratio of neighbouring steps. The choice depends on the times alone, so that the
 * waveform stays linear in the samples, as quasi-Newton methods need. Only where the steps collapse, as an adaptive
 * solver's do at a jump, is it {@linkplain OvershootLimiter limited} too.
 */
final class StableInterpolator implements Interpolator {
    /** By degree: a tenth or more above the spline's Lebesgue constant at even steps. */
    private static final double[] MAX_LEBESGUE = {1, 1, 2.2, 2.2, 3.2, 5};

    /** Steps have collapsed if one is below this share of the longest. The last may be a mere remainder. */
    private static final double COLLAPSE = 0.1;

    /** Steps that differ by less than this share are even. */
    private static final double EVEN = 1e-3;

    /** Cardinal splines that lie this many samples apart hardly overlap, and can be measured in one sum. */
    private static final int APART = 32;

    private static final int POINTS_PER_STEP = 8;

    private final SplineInterpolator spline;
    private final List<double[]> buffers = new ArrayList<>();

    /** The times that the choice was last made for, and the choice. */
    private double[] times = {};

    private int first;
    private @Nullable LocalPolynomials local;

    StableInterpolator(SplineInterpolator spline) {
        this.spline = spline;
    }

    @Override
    public boolean keepsEverySample() {
        return spline.keepsEverySample();
    }

    @Override
    public int borrowedSamples() {
        return spline.borrowedSamples();
    }

    @Override
    public int degree(int steps) {
        return spline.degree(steps);
    }

    @Override
    public PiecewisePolynomial interpolate(Samples all) {
        Samples used = spline.select(all);
        double[] given =
                IntStream.range(0, used.count()).mapToDouble(used::time).toArray();
        if (!Arrays.equals(given, times) || first != used.borrowed()) {
            times = given;
            first = used.borrowed();
            int degree = spline.degreeThrough(used);
            local = degree == 1 || isSplineSafe(degree)
                    ? null
                    : new LocalPolynomials(times, first, degree, MAX_LEBESGUE[degree]);
        }
        if (local == null) {
            return spline.through(used);
        }
        double[][] points = local.controlPoints(used, Buffers.atLeast(buffers, local.innerPoints(), used.size()));
        if (hasCollapsed()) {
            OvershootLimiter.limit(used, local.degree(), points);
        }
        return PiecewisePolynomial.bezier(local.degree(), Arrays.copyOfRange(times, first, times.length), points);
    }

    private boolean isSplineSafe(int degree) {
        DoubleSummaryStatistics steps = steps(0, times.length - 1);
        return steps.getMin() > (1 - EVEN) * steps.getMax()
                || (!hasCollapsed() && lebesgueConstant(degree) <= MAX_LEBESGUE[degree]);
    }

    private boolean hasCollapsed() {
        return steps(first, times.length - 2).getMin()
                < COLLAPSE * steps(first, times.length - 1).getMax();
    }

    private DoubleSummaryStatistics steps(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(k -> times[k + 1] - times[k])
                .summaryStatistics();
    }

    /** The spline's, within the window. */
    private double lebesgueConstant(int degree) {
        int width = Math.min(APART, times.length);
        double[][] units = new double[times.length][width];
        for (int k = 0; k < times.length; k++) {
            units[k][k % width] = 1;
        }
        PiecewisePolynomial cardinals = new Collocation(degree, times)
                .solve(units, Buffers.atLeast(new ArrayList<>(), times.length - 2, width));
        double[] weights = new double[width];
        double largest = 0;
        for (int k = first; k < times.length - 1; k++) {
            for (int point = 1; point < POINTS_PER_STEP; point++) {
                cardinals.evaluate(times[k] + (times[k + 1] - times[k]) * point / POINTS_PER_STEP, weights);
                largest = Math.max(largest, Lagrange.gain(weights));
            }
        }
        return largest;
    }
}
