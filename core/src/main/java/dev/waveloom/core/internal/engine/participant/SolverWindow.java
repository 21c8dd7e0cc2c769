package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.data.FieldWaveform;
import dev.waveloom.input.internal.text.Words;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The window as one solver sees it, during one {@code advance}. */
final class SolverWindow implements Window {
    private final TimeWindow window;
    private final boolean repeatable;
    private final Map<Port, FieldReader> inputs;
    private final Map<Port, OutputPort> outputs;
    private final Cancellation cancellation;
    private final Map<Port, FieldWaveform> waveforms = new HashMap<>();

    /** Kept so that a solver which swallows it does not go on as if nothing had happened. */
    private @Nullable RuntimeException fault;

    private boolean closed;
    private long nanos;

    SolverWindow(
            TimeWindow window,
            boolean repeatable,
            Map<Port, FieldReader> inputs,
            Map<Port, OutputPort> outputs,
            Cancellation cancellation) {
        this.window = window;
        this.repeatable = repeatable;
        this.inputs = inputs;
        this.outputs = outputs;
        this.cancellation = cancellation;
        outputs.values().forEach(output -> output.begin(window));
    }

    @Override
    public double start() {
        return window.start();
    }

    @Override
    public double end() {
        return window.end();
    }

    @Override
    public double size() {
        return window.size();
    }

    @Override
    public boolean isRepeatable() {
        return repeatable;
    }

    @Override
    public void read(Port input, double time, double[] values) {
        serve(() -> {
            FieldWaveform waveform = waveformOf(input);
            if (!(time >= start() - window.slack() && time <= end() + window.slack())) {
                throw new PluginException("it read " + input + " at t = " + Words.exact(time) + ", outside the window"
                        + " from " + Words.exact(start()) + " to " + Words.exact(end()));
            }
            if (values.length != input.size()) {
                throw new PluginException("it read " + input + " into " + Words.count(values.length, "value")
                        + ", but its " + input.mesh() + " takes " + input.size());
            }
            waveform.read(Math.max(start(), Math.min(end(), time)), values);
        });
    }

    @Override
    public Waveform waveform(Port input) {
        serve(() -> waveformOf(input));
        return waveformOf(input);
    }

    @Override
    public void write(Port output, double time, double[] values) {
        serve(() -> OutputPort.of(outputs, output).write(time, values, window));
    }

    /** Checks, after the solver has returned, that it crossed the whole window without a fault. */
    void checkWhole() {
        if (fault != null) {
            throw fault;
        }
        outputs.values().forEach(output -> output.end(window));
    }

    /** Ends the pass, and returns the time that it spent in Waveloom's code. */
    long close() {
        closed = true;
        return nanos;
    }

    private void serve(Runnable request) {
        if (closed) {
            throw new PluginException("it used a window after the advance that it was given to");
        }
        cancellation.check();
        long began = System.nanoTime();
        try {
            request.run();
        } catch (RuntimeException e) {
            fault = e;
            throw e;
        } finally {
            nanos += System.nanoTime() - began;
        }
    }

    private FieldWaveform waveformOf(Port input) {
        FieldReader reader = inputs.get(input);
        if (reader == null) {
            throw new PluginException("it read " + input + ", which is not one of the inputs that ports() gave");
        }
        return waveforms.computeIfAbsent(input, any -> reader.open(window));
    }
}
