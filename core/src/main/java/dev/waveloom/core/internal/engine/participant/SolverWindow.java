package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.data.InputWaveform;
import dev.waveloom.input.internal.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The window as one solver sees it, during one {@code advance}. */
final class SolverWindow implements Window {
    /** What a pass is for. */
    enum Purpose {
        /** To cross the window. */
        CROSS,
        /** To cross it too, and to choose where it ends. The inputs are held. */
        CHOOSE,
        /** Only to learn whether the solver leaves. The inputs are held. */
        OFFER
    }

    private final Purpose purpose;
    private final boolean repeatable;
    private final SolverPorts ports;
    private final Cancellation cancellation;
    private final Map<Port, InputWaveform> waveforms = new HashMap<>();

    private TimeWindow window;
    private boolean openEnded;
    private Optional<String> stopRequest = Optional.empty();
    private boolean locatesEvents;
    private double event = Double.POSITIVE_INFINITY;

    /** Kept so that a solver which swallows it does not go on as if nothing had happened. */
    private @Nullable RuntimeException fault;

    private boolean remeshed;
    private boolean closed;
    private long nanos;

    SolverWindow(TimeWindow window, Purpose purpose, boolean repeatable, SolverPorts ports, Cancellation cancellation) {
        this.window = window;
        this.purpose = purpose;
        this.openEnded = purpose == Purpose.CHOOSE;
        this.repeatable = repeatable;
        this.ports = ports;
        this.cancellation = cancellation;
        ports.outputs().forEach(output -> output.begin(window));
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
    public boolean isOpenEnded() {
        return openEnded;
    }

    @Override
    public void endAt(double time) {
        serve(() -> {
            TimeWindow chosen = new TimeWindow(window.number(), start(), time, time - start());
            if (!openEnded || !(time > start() + chosen.slack() && time <= end() + chosen.slack())) {
                throw new PluginException(
                        "it ended the window from t = " + Words.exact(start()) + " at t = " + Words.exact(time)
                                + (openEnded
                                        ? ", which must lie after that, up to " + Words.exact(end())
                                        : ", but its end is given"));
            }
            // Summed steps may stop just short of the run's end, which must leave no sliver.
            window = end() - time <= 1000 * chosen.slack() ? window : chosen;
            openEnded = false;
            waveforms.clear();
        });
    }

    @Override
    public void read(Port input, double time, double[] values) {
        serve(() -> {
            InputWaveform waveform = waveformOf(input);
            if (!isWithin(time)) {
                throw outside("read " + input, time);
            }
            SolverPorts.checkLength(input, values);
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
        serve(() -> {
            if (openEnded) {
                throw new PluginException("it wrote " + output + " before it had chosen the window's end");
            }
            ports.output(output).write(time, values, window);
        });
    }

    @Override
    public void writeGradient(Port output, double[] gradient) {
        serve(() -> ports.output(output).writeGradient(gradient, window));
    }

    @Override
    public void requestStop(String reason) {
        serve(() -> stopRequest = Optional.of(reason));
    }

    @Override
    public boolean announceEvent(double time) {
        serve(() -> {
            if (!isWithin(time)) {
                throw outside("announced an event", time);
            }
            event = locatesEvents ? Math.min(event, time) : event;
        });
        return locatesEvents;
    }

    @Override
    public void remesh(Port old, Port replacement) {
        serve(() -> ports.replace(old, replacement));
        remeshed = true;
    }

    boolean hasRemeshed() {
        return remeshed;
    }

    /** The window, with the end that the solver has chosen. */
    TimeWindow window() {
        return window;
    }

    /** Promises to end the window at an event that the solver announces. */
    void locateEvents() {
        locatesEvents = true;
    }

    /** The time of the first such event; infinite if there is none. */
    double event() {
        return event;
    }

    Optional<String> stopRequest() {
        return stopRequest;
    }

    /** Checks, after the solver has returned, that it crossed the whole window without a fault. */
    void checkWhole() {
        if (fault != null) {
            throw fault;
        }
        if (openEnded) {
            throw new PluginException("it did not choose the window's end, as time.window-from asks it to");
        }
        ports.outputs().forEach(output -> output.end(window));
    }

    /** Ends the pass, and returns the time that it spent in Waveloom's code. */
    long close() {
        closed = true;
        return nanos;
    }

    private boolean isWithin(double time) {
        return time >= start() - window.slack() && time <= end() + window.slack();
    }

    private PluginException outside(String deed, double time) {
        return new PluginException("it " + deed + " at t = " + Words.exact(time) + ", outside the window from "
                + Words.exact(start()) + " to " + Words.exact(end()));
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

    private InputWaveform waveformOf(Port input) {
        List<FieldReader> readers = ports.readers(input);
        return waveforms.computeIfAbsent(
                input,
                any -> InputWaveform.of(
                        readers.stream()
                                .map(reader -> reader.open(window, purpose != Purpose.CROSS))
                                .toList(),
                        window,
                        input.size()));
    }
}
