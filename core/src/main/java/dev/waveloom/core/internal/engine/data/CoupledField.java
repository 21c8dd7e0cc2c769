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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** One field on the mesh that it is exchanged on: its accepted past, the samples of the writer's last pass, and what readers see. */
public final class CoupledField implements FieldSamples, AlwaysRestartable {
    private final FieldDefinition definition;

    private final Guarded<Interpolator> interpolator;
    private final boolean keepsEverySample;
    private final int borrowed;

    /** The samples that the interpolator borrows, and then the window's start value. */
    private SampleBuffer past;

    private Port port;
    private Optional<Gradients> gradients;
    private final List<Runnable> acceptListeners = new ArrayList<>();
    private final List<DoubleConsumer> eventListeners = new ArrayList<>();

    /** Its scheme's window, where that may be longer than a pass of its writer or of a reader. */
    private Optional<TimeWindow> ownWindow = Optional.empty();

    private SampleBuffer written;
    private double[] norms = new double[4];

    /** A view of values that others own: the field's part of x, or a block method's replacement for the output. */
    private SampleBuffer guess;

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
        this.gradients = newGradients();
        past.append(start);
    }

    /** Has a listener hear of each window as it is accepted, while the written samples are still that window's. */
    public void onAccept(Runnable listener) {
        acceptListeners.add(listener);
    }

    /** Has a listener hear of the time of an event, once the start value is the one after it. */
    public void onEvent(DoubleConsumer listener) {
        eventListeners.add(listener);
    }

    /** All solvers agree on the values after an event. */
    public void endEvent(double time) {
        eventListeners.forEach(listener -> listener.accept(time));
    }

    public void exchangeOver(TimeWindow window) {
        ownWindow = Optional.of(window);
    }

    /** Its window that holds a solver's pass. */
    public TimeWindow windowAround(TimeWindow pass) {
        return ownWindow.orElse(pass);
    }

    /** Whether its written samples are those of a window that ends at this time. */
    public boolean endsAt(double time) {
        return count() > 0 && time(count() - 1) == time && past.time(past.count() - 1) == time;
    }

    public FieldDefinition definition() {
        return definition;
    }

    /** Its shape and mesh: the writer's port, unless it is mapped as it is written. */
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
        jumpTo(values);
        peak = Norms.of(values);
    }

    /** Forgets the samples before the start value, through which no spline may run after an event. */
    public void breakWaveform() {
        past.keepLast(1);
        acceptedPass = Long.MIN_VALUE;
    }

    /** Sets the value that it jumps to between two windows. */
    public void jumpTo(double[] values) {
        System.arraycopy(values, 0, past.last(), 0, values.length);
    }

    /** The writer begins a pass. The samples of its earlier passes in the field's own window stay. */
    public void beginPass(TimeWindow pass) {
        passes++;
        boolean continues =
                keepsEverySample && pass.start() > windowAround(pass).start();
        written.keepUntil(continues ? pass.start() : Double.NEGATIVE_INFINITY);
        gradients.ifPresent(kept -> kept.beginPass(pass.start()));
        replaced = false;
    }

    /** Shows its part of x to the readers of the guess, and has the next pass written into its part of H(x). */
    public void showGuess(Layout.Field part, double[] x, double[] output, TimeWindow window) {
        guess.view(part, x, window);
        written.storeIn(output, part.blocks());
        gradients.ifPresent(Gradients::keepForGuess);
    }

    /** Takes a sample from the writer, unless the interpolator has no use for it, and returns its norm. */
    public double write(double time, double[] values, TimeWindow window) {
        if (!keepsEverySample && time != window.end()) {
            return Norms.of(values);
        }
        int sample = written.count();
        if (sample == norms.length) {
            norms = Arrays.copyOf(norms, 2 * norms.length);
        }
        norms[sample] = written.append(time, values);
        return norms[sample];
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
        acceptListeners.forEach(Runnable::run);
        gradients.ifPresent(kept -> kept.accept(time(count() - 1)));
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
        gradients.ifPresent(kept -> state.putDoubles("gradient", kept.start()));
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
        gradients.filter(any -> state.has("gradient")).ifPresent(kept -> kept.setStart(state.getDoubles("gradient")));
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

    Optional<Gradients> gradients() {
        return gradients;
    }

    /** The start value as a window's only sample. */
    SampleBuffer heldOver(TimeWindow window) {
        SampleBuffer held = new SampleBuffer(port.size());
        held.view(window.end(), startValue(), 0);
        return held;
    }

    void discardFrom(double time) {
        written.keepUntil(Math.nextDown(time));
    }

    /** Moves to another mesh between two windows, where it is zero and has no earlier samples. */
    void moveTo(Port replacement) {
        double now = past.time(past.count() - 1);
        port = replacement;
        past = new SampleBuffer(port.size());
        written = new SampleBuffer(port.size());
        guess = new SampleBuffer(port.size());
        gradients = newGradients();
        past.append(now);
    }

    /** Moves to another mesh after a pass, with the past and all but the last of the written samples. */
    void moveTo(Port replacement, MeshTransfer map, TimeWindow window) {
        SampleBuffer accepted = past;
        SampleBuffer samples = written;
        moveTo(replacement);
        replaced = false;
        past.clear();
        for (int k = 0; k < accepted.count(); k++) {
            map.apply(accepted.values(k), past.append(accepted.time(k)));
        }
        double[] values = new double[port.size()];
        for (int k = 0; k < samples.count() - 1; k++) {
            map.apply(samples.values(k), values);
            write(samples.time(k), values, window);
        }
    }

    private Optional<Gradients> newGradients() {
        return definition.hasGradient()
                ? Optional.of(new Gradients(port.size() * port.mesh().dimensions()))
                : Optional.empty();
    }
}
