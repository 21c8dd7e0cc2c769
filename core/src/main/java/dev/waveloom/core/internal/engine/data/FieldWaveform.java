package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.parallel.internal.Segments;
import org.jspecify.annotations.Nullable;

/** Samples with their interpolant, which is built only if a read falls between them. */
public final class FieldWaveform implements InputWaveform {
    private final SampleBuffer past;
    private final SampleBuffer window;
    private final Guarded<Interpolator> interpolator;
    private final double slack;
    private final TimeWindow span;
    private final Bounds bounds;
    private @Nullable Samples samples;
    private @Nullable PiecewisePolynomial polynomial;

    /** The waveform through a past, whose last sample is the window's start value, and the window's samples. */
    FieldWaveform(
            SampleBuffer past,
            SampleBuffer window,
            Guarded<Interpolator> interpolator,
            TimeWindow span,
            Bounds bounds) {
        this.bounds = bounds;
        this.past = past;
        this.window = window;
        this.interpolator = interpolator;
        this.slack = span.slack();
        this.span = span;
    }

    /** Whether its window is just this one. */
    boolean spans(TimeWindow pass) {
        return span.start() == pass.start() && span.end() == pass.end();
    }

    @Override
    public Samples samples() {
        if (samples == null) {
            double[] times = new double[past.count() + window.count()];
            double[][] values = new double[times.length][];
            for (int k = 0; k < times.length; k++) {
                SampleBuffer track = k < past.count() ? past : window;
                int index = k < past.count() ? k : k - past.count();
                times[k] = track.time(index);
                values[k] = track.values(index);
            }
            samples = Samples.of(times, values, past.count() - 1);
        }
        return samples;
    }

    @Override
    public PiecewisePolynomial polynomial() {
        if (polynomial == null) {
            Samples through = samples();
            polynomial = bounds.enclose(
                    checked(interpolator.call(plugin -> plugin.interpolate(through)), through.size()), through);
        }
        return polynomial;
    }

    @Override
    public void read(double time, double[] values) {
        int nearest = nearest(time);
        if (Math.abs(time(nearest) - time) <= slack) {
            (nearest < 0 ? past : window).read(nearest < 0 ? past.count() - 1 : nearest, values, 0);
            return;
        }
        PiecewisePolynomial interpolant = polynomial();
        double squares = interpolator.call(any -> Segments.sum(0, values.length, 1, (start, end, partial) -> {
            interpolant.evaluate(time, values, start, end);
            partial[0] = Norms.sumOfSquares(values, start, end);
        })[0]);
        int bad = Double.isFinite(squares) ? -1 : Norms.firstNonFinite(values);
        if (bad >= 0) {
            throw interpolator.failure("it gave " + values[bad] + " at t = " + Words.exact(time));
        }
    }

    /** The time of one of the window's samples; −1 stands for the start value. */
    private double time(int sample) {
        return sample < 0 ? past.time(past.count() - 1) : window.time(sample);
    }

    private int nearest(double time) {
        int low = -1;
        int high = window.count() - 1;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (time(middle) <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return time - time(low) < time(high) - time ? low : high;
    }

    private PiecewisePolynomial checked(@Nullable PiecewisePolynomial result, int size) {
        if (result == null) {
            throw interpolator.failure("it returned null");
        }
        for (int j = 0; j < result.count(); j++) {
            if (result.coefficient(j).length != size) {
                throw interpolator.failure(
                        "it gave a coefficient of " + result.coefficient(j).length + " values, for samples of " + size);
            }
        }
        return result;
    }
}
