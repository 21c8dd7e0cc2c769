package dev.waveloom.testkit;

import dev.waveloom.api.Context;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;

/** Linear interpolation. */
record LinearInterpolator(String fault) implements Interpolator {
    public static final class Factory extends FaultyProvider implements InterpolatorProvider {
        @Override
        public Interpolator create(Context context) {
            return new LinearInterpolator(fault(context));
        }
    }

    @Override
    public int borrowedSamples() {
        return 2;
    }

    @Override
    public int degree(int steps) {
        return 1;
    }

    @Override
    public PiecewisePolynomial interpolate(Samples samples) {
        int n = samples.count() - (fault.equals("ignores-borrowed") ? samples.borrowed() : 0);
        double[] times = new double[n];
        double[][] values = new double[n][];
        for (int k = 0; k < n; k++) {
            boolean guesses = fault.equals("assumes-even") && k < n - 1;
            times[k] =
                    guesses ? samples.time(0) + k * (samples.time(n - 1) - samples.time(0)) / (n - 1) : samples.time(k);
            values[k] = samples.values(k);
        }
        if (fault.equals("needs-two-steps")) {
            values[2] = samples.values(2);
        }
        if (fault.equals("changes-input")) {
            values[0][0]++;
        }
        return PiecewisePolynomial.bezier(1, times, values);
    }
}
