package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.plugin.PluginInstance;
import java.util.Arrays;
import java.util.List;

/** One field on its writer's mesh: its accepted past, what the writer has just given, and what that is compared with. */
public final class CoupledField implements Restartable {
    private final CaseSettings.Field settings;
    private final Port port;
    private final boolean iterated;
    private final PluginInstance<Interpolator> interpolator;
    private final boolean keepsEverySample;
    private final int borrowed;

    /** The samples that the interpolator borrows, and then the window's start value. */
    private final SampleBuffer past;

    private SampleBuffer written;
    private double[] norms = new double[4];

    /** For an iterated field its part of x; for another, the output of the iteration before, if there was one. */
    private SampleBuffer old;

    /** The largest norm of a sample in the converged windows. */
    private double peak;

    /** For an iterated field, the places of its samples in H(x). */
    private List<Layout.Block> places = List.of();

    private double[] output = {};

    private long passes;
    private long acceptedPass;

    /** A field that starts at zero. */
    public CoupledField(
            CaseSettings.Field settings,
            Port port,
            boolean iterated,
            PluginInstance<Interpolator> interpolator,
            double start) {
        this.settings = settings;
        this.port = port;
        this.iterated = iterated;
        this.interpolator = interpolator;
        this.keepsEverySample = interpolator.call(Interpolator::keepsEverySample);
        this.borrowed = Math.max(0, interpolator.call(Interpolator::borrowedSamples));
        this.past = new SampleBuffer(port.size());
        this.written = new SampleBuffer(port.size());
        this.old = new SampleBuffer(port.size());
        past.append(start);
    }

    public String name() {
        return settings.name();
    }

    public CaseSettings.Field settings() {
        return settings;
    }

    /** The writer's port. */
    public Port port() {
        return port;
    }

    /** Whether it is part of x. */
    public boolean isIterated() {
        return iterated;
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

    public double peak() {
        return peak;
    }

    public void start(double[] values) {
        System.arraycopy(values, 0, past.last(), 0, values.length);
        peak = Norms.of(values);
    }

    /** A window begins, or begins again at another size. */
    public void beginWindow() {
        old.clear();
    }

    /** The writer begins a pass. */
    public void beginPass() {
        passes++;
        written.clear();
    }

    /** Takes a sample from the writer, unless the interpolator has no use for it. */
    public void write(double time, double[] values, double norm, TimeWindow window) {
        if (keepsEverySample || time == window.end()) {
            if (written.count() == norms.length) {
                norms = Arrays.copyOf(norms, 2 * norms.length);
            }
            norms[written.count()] = norm;
            if (written.count() < places.size()) {
                written.append(time, values, output, places.get(written.count()).offset());
            } else {
                written.append(time, values);
            }
        }
    }

    /** Shows its part of x, and writes the next pass into its part of H(x). No one else may change them meanwhile. */
    public void guess(Layout.Field part, double[] x, double[] h, TimeWindow window) {
        unpack(part, x, old, window);
        places = part.blocks();
        output = h;
    }

    /** Keeps the output of a field that is not iterated, to compare the next with. */
    public void remember() {
        SampleBuffer free = old;
        old = written;
        written = free;
    }

    /** For a field that is not iterated, ‖new − old‖ of each written sample from the given one on. */
    public double[] changes(int first, TimeWindow window) {
        double[] changes = new double[written.count()];
        if (old.count() == 0 || old.hasTimesOf(written, window.slack())) {
            for (int k = first; k < changes.length; k++) {
                changes[k] = Norms.distance(written.values(k), old.count() == 0 ? startValue() : old.values(k));
            }
            return changes;
        }
        FieldWaveform before = new FieldWaveform(past, old, interpolator, window);
        double[] values = new double[port.size()];
        for (int k = first; k < changes.length; k++) {
            before.read(written.time(k), values);
            changes[k] = Norms.distance(written.values(k), values);
        }
        return changes;
    }

    /**
     * Carries its part of a vector from one time grid to another.
     *
     * @param difference whether the vector is zero up to the window's start, and does not go on from the field's past
     */
    public void resample(
            Layout.Field from,
            double[] source,
            Layout.Field to,
            double[] target,
            boolean difference,
            TimeWindow window) {
        SampleBuffer before = past;
        if (difference) {
            before = new SampleBuffer(port.size());
            for (int k = 0; k < past.count(); k++) {
                before.append(past.time(k));
            }
        }
        SampleBuffer samples = new SampleBuffer(port.size());
        unpack(from, source, samples, window);
        FieldWaveform curve = new FieldWaveform(before, samples, interpolator, window);
        double[] values = new double[port.size()];
        for (Layout.Block block : to.blocks()) {
            curve.read(window.time(block.fraction()), values);
            System.arraycopy(values, 0, target, block.offset(), values.length);
        }
    }

    /** Makes the written samples part of the past, so that the next window starts from the end of H(x). */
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
    public boolean canRestart() {
        return true;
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

    SampleBuffer old() {
        return old;
    }

    private static void unpack(Layout.Field part, double[] vector, SampleBuffer track, TimeWindow window) {
        track.clear();
        for (Layout.Block block : part.blocks()) {
            track.view(window.time(block.fraction()), vector, block.offset());
        }
    }
}
