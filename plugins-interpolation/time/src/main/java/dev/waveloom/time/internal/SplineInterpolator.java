package dev.waveloom.time.internal;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The not-a-knot spline through a field's samples, of the wanted degree or else the highest that they carry. */
final class SplineInterpolator implements Interpolator {
    private final int wantedDegree;
    private final int minimumSteps;
    private final boolean keepsEverySample;
    private final boolean borrows;

    private final List<double[]> buffers = new ArrayList<>();
    private @Nullable Collocation collocation;

    SplineInterpolator(int wantedDegree, int minimumSteps, boolean keepsEverySample, boolean borrows) {
        this.wantedDegree = wantedDegree;
        this.minimumSteps = minimumSteps;
        this.keepsEverySample = keepsEverySample;
        this.borrows = borrows;
    }

    @Override
    public boolean keepsEverySample() {
        return keepsEverySample;
    }

    @Override
    public int borrowedSamples() {
        return borrows ? wantedDegree - 1 : 0;
    }

    @Override
    public int minimumSteps() {
        return minimumSteps;
    }

    @Override
    public int degree(int steps) {
        return Math.min(wantedDegree, steps + borrowedSamples());
    }

    @Override
    public PiecewisePolynomial interpolate(Samples samples) {
        return through(select(samples));
    }

    /** The window's own samples, and the borrowed ones that it will use. */
    Samples select(Samples samples) {
        int[] used = IntStream.range(samples.borrowed(), samples.count()).toArray();
        if (borrows) {
            used = Borrowing.extend(samples, used, wantedDegree + 1);
        }
        double[] times = new double[used.length];
        double[][] values = new double[used.length][];
        for (int k = 0; k < used.length; k++) {
            times[k] = samples.time(used[k]);
            values[k] = samples.values(used[k]);
        }
        return Samples.of(times, values, used.length - (samples.count() - samples.borrowed()));
    }

    int degreeThrough(Samples used) {
        return Math.min(wantedDegree, used.count() - 1);
    }

    PiecewisePolynomial through(Samples used) {
        double[] times = new double[used.count()];
        double[][] values = new double[used.count()][];
        Arrays.setAll(times, used::time);
        Arrays.setAll(values, used::values);
        int degree = degreeThrough(used);
        if (degree == 1) {
            return PiecewisePolynomial.bezier(1, times, values);
        }
        // Only the very same times reuse the factors: a shifted grid rounds otherwise, and a resumed run would differ.
        if (collocation == null || !Arrays.equals(collocation.times(), times)) {
            collocation = new Collocation(degree, times);
        }
        return collocation.solve(values, Buffers.atLeast(buffers, used.count() - 2, used.size()));
    }
}
