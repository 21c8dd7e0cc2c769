package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sum of one or more waveforms, over a pass that lies within the window of each. */
final class SummedWaveform implements InputWaveform {
    private final List<FieldWaveform> terms;
    private final TimeWindow pass;
    private final double[] term;
    private @Nullable Samples samples;
    private @Nullable PiecewisePolynomial polynomial;

    SummedWaveform(List<FieldWaveform> terms, TimeWindow pass, int size) {
        this.terms = terms;
        this.pass = pass;
        this.term = new double[size];
    }

    @Override
    public void read(double time, double[] values) {
        terms.get(0).read(time, values);
        for (FieldWaveform other : terms.subList(1, terms.size())) {
            other.read(time, term);
            Arrays.setAll(values, i -> values[i] + term[i]);
        }
    }

    /** At the ends of the pass, and wherever a term has a sample between them. */
    @Override
    public Samples samples() {
        if (samples == null) {
            List<Double> times = new ArrayList<>(List.of(pass.start()));
            terms.stream()
                    .map(FieldWaveform::samples)
                    .flatMapToDouble(given -> IntStream.range(0, given.count()).mapToDouble(given::time))
                    .sorted()
                    .forEach(time -> {
                        if (time > times.get(times.size() - 1) + pass.slack() && time < pass.end() - pass.slack()) {
                            times.add(time);
                        }
                    });
            times.add(pass.end());
            double[][] values = new double[times.size()][term.length];
            for (int k = 0; k < values.length; k++) {
                read(times.get(k), values[k]);
            }
            samples = Samples.of(times.stream().mapToDouble(Double::doubleValue).toArray(), values);
        }
        return samples;
    }

    @Override
    public PiecewisePolynomial polynomial() {
        if (polynomial == null) {
            polynomial = terms.size() == 1
                    ? terms.get(0).polynomial()
                    : BezierForm.ofSum(
                            terms.stream().map(FieldWaveform::polynomial).toList(), samples());
        }
        return polynomial;
    }
}
