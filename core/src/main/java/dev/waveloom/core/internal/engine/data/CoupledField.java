package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;

/** One field on its writer's mesh: its accepted past, the samples of the writer's last pass, and what readers see. */
public final class CoupledField implements FieldSamples, AlwaysRestartable {
    private final FieldDefinition definition;
    private final Port port;
    private final Guarded<Interpolator> interpolator;
    private final boolean keepsEverySample;
    private final int borrowed;

    /** The samples that the interpolator borrows, and then the window's start value. */
    private final SampleBuffer past;

    private SampleBuffer written;
    private double[] norms = new double[4];

    /** A view of values that others own: the field's part of x, or a block method's replacement for the output. */
    private final SampleBuffer guess;

    private boolean replaced;
    private double peak;
    private long passes;
    private long acceptedPass;

    /** A field that starts at zero. */
    public CoupledField(FieldDefinition definition, Port port, Guarded<Interpolator> interpolator, double start) {
        this.definition = definition;
        this.port = port;
        this.interpolator = interpolator;
        this.keepsEverySample = interpolator.call(Interpolator::keepsEverySample);
        this.borrowed = Math.max(0, interpolator.call(Interpolator::borrowedSamples));
        this.past = new SampleBuffer(port.size());
        this.written = new SampleBuffer(port.size());
        this.guess = new SampleBuffer(port.size());
        past.append(start);
    }

    public FieldDefinition definition() {
        return definition;
    }

    /** The writer's port. */
    public Port port() {
        return port;
    }

    @Override
    public String name() {
        return definition.name();
    }

    @Override
    public Mesh mesh() {
        return port.mesh();
    }

    @Override
    public boolean isVector() {
        return port.isVector();
    }

    @Override
    public int count() {
        return written.count();
    }

    @Override
    public double time(int sample) {
        return written.time(Objects.checkIndex(sample, count()));
    }

    @Override
    public DoubleBuffer values(int sample) {
        return written.readOnly(Objects.checkIndex(sample, count()));
    }

    /** Whether it is part of x. */
    public boolean isIterated() {
        return definition.iterated();
    }

    public boolean isMeasured() {
        return definition.tolerance().isPresent();
    }

    public boolean keepsEverySample() {
        return keepsEverySample;
    }

    /** The value at the end of the last accepted window. */
    public double[] startValue() {
        return past.last();
    }

    /** The kept samples of the writer's last pass. */
    public SampleBuffer written() {
        return written;
    }

    /** The norm of a written sample. */
    public double norm(int sample) {
        return norms[sample];
    }

    /** The largest norm of the start value and of a sample in the converged windows. */
    public double peak() {
        return peak;
    }

    /** What a reader sees who does not see the written samples. */
    public SampleBuffer guess() {
        return guess;
    }

    /** Whether every reader sees the guess, since a block method has replaced this pass's output. */
    public boolean isReplaced() {
        return replaced;
    }

    public void setStartValue(double[] values) {
        System.arraycopy(values, 0, past.last(), 0, values.length);
        peak = Norms.of(values);
    }

    /** The writer begins a pass. */
    public void beginPass() {
        passes++;
        written.clear();
        replaced = false;
    }

    /** Takes a sample from the writer, unless the interpolator has no use for it. */
    public void write(double time, double[] values, double norm, TimeWindow window) {
        if (keepsEverySample || time == window.end()) {
            if (written.count() == norms.length) {
                norms = Arrays.copyOf(norms, 2 * norms.length);
            }
            norms[written.count()] = norm;
            written.append(time, values);
        }
    }

    /** Shows its part of a vector in place of this pass's output, at the same times. */
    public void replaceOutput(Layout.Field part, double[] vector) {
        guess.clear();
        for (int k = 0; k < written.count(); k++) {
            guess.view(written.time(k), vector, part.blocks().get(k).offset());
        }
        replaced = true;
    }

    /** Hands over the written samples, and takes another buffer for the next pass. This spares a copy. */
    public SampleBuffer swapWritten(SampleBuffer free) {
        SampleBuffer full = written;
        written = free;
        return full;
    }

    /** The waveform from the accepted past through some samples of a window. */
    public FieldWaveform waveformThrough(SampleBuffer samples, TimeWindow window) {
        return new FieldWaveform(past, samples, interpolator, window, Bounds.NONE);
    }

    /** Likewise for a difference of two iterates, which is zero up to the window's start. */
    public FieldWaveform differenceThrough(SampleBuffer samples, TimeWindow window) {
        SampleBuffer zeros = new SampleBuffer(port.size());
        for (int k = 0; k < past.count(); k++) {
            zeros.append(past.time(k));
        }
        return new FieldWaveform(zeros, samples, interpolator, window, Bounds.NONE);
    }

    /** Makes the written samples part of the past, so that the next window starts from the last of them. */
    public void accept(boolean converged) {
        acceptedPass = passes;
        for (int k = 0; k < written.count(); k++) {
            peak = converged ? Math.max(peak, norms[k]) : peak;
            if (k >= written.count() - 1 - borrowed) {
                past.keepLast(borrowed);
                written.read(k, past.append(written.time(k)), 0);
            }
        }
    }

    @Override
    public void save(StateWriter state) {
        double[] times = new double[past.count()];
        for (int k = 0; k < times.length; k++) {
            times[k] = past.time(k);
            state.putDoubles("sample-" + k, past.values(k));
        }
        state.putDoubles("times", times);
        state.putDouble("peak", peak);
    }

    @Override
    public void load(StateReader state) {
        past.clear();
        double[] times = state.getDoubles("times");
        for (int k = 0; k < times.length; k++) {
            double[] values = state.getDoubles("sample-" + k);
            if (values.length != port.size()) {
                throw new IllegalStateException("the field '" + name() + "' was saved with " + values.length
                        + " values, and its writer now has " + port.size());
            }
            past.append(times[k], values);
        }
        past.keepLast(borrowed + 1); // The saved run may have had an interpolator that borrows more.
        peak = state.getDouble("peak");
    }

    /** The number of the writer's last pass. */
    long pass() {
        return passes;
    }

    /** The number of the pass that gave the start value. */
    long acceptedPass() {
        return acceptedPass;
    }

    SampleBuffer past() {
        return past;
    }
}
