package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.FieldWriter;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.input.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One output of a solver. It stops a bad sample on entry, and hands a good one to the fields that the output feeds. */
final class OutputPort {
    private final Map<FieldWriter, StepCountCheck> writers = new LinkedHashMap<>();
    private Port port;
    private double latest;
    private int samples;

    OutputPort(Port port) {
        this.port = port;
    }

    static OutputPort of(Map<Port, OutputPort> outputs, Port port) {
        OutputPort output = outputs.get(port);
        if (output == null) {
            throw new PluginException("it wrote to " + port + ", which is not one of the outputs that ports() gave");
        }
        return output;
    }

    void connect(FieldWriter writer, StepCountCheck check) {
        writers.put(writer, check);
    }

    Set<FieldWriter> writers() {
        return writers.keySet();
    }

    List<String> fieldNames() {
        return writers().stream().map(writer -> writer.field().name()).toList();
    }

    /** Those of fields that take their start value from the solver. */
    List<FieldWriter> initializing() {
        return writers().stream()
                .filter(writer -> writer.field().definition().initialized())
                .toList();
    }

    void start(double time, double[] values) {
        if (!initializing().isEmpty()) {
            check(time, values);
            initializing().forEach(writer -> writer.writeStart(values));
        }
    }

    void startGradient(double[] gradient) {
        checkGradient(gradient);
        initializing().forEach(writer -> writer.writeStartGradient(gradient));
    }

    void begin(TimeWindow window) {
        latest = window.start();
        samples = 0;
        writers().forEach(writer -> writer.field().beginPass(window));
    }

    void write(double given, double[] values, TimeWindow window) {
        double time = Math.abs(given - window.end()) <= window.slack() ? window.end() : given;
        if (!(time > latest + window.slack() / 2 && time <= window.end())) {
            throw new PluginException("it wrote " + subject() + " at t = " + Words.exact(given)
                    + ", but the next sample must lie after t = " + Words.exact(latest)
                    + ", up to the window's end at " + Words.exact(window.end()));
        }
        if (++samples > Participant.MAX_STEPS) {
            throw new PluginException("it wrote more samples of " + subject() + " in one window than the limit of "
                    + Participant.MAX_STEPS + "; use a smaller time.window");
        }
        latest = time;
        if (writers.size() == 1 && writers().iterator().next().isDirect()) {
            // The copy gives the norm, which spares a pass. A bad sample ends the run before anyone reads it.
            checkLength(time, values);
            checkNorm(time, values, writers().iterator().next().field().write(time, values, window));
        } else if (!writers.isEmpty()) {
            check(time, values);
            for (FieldWriter writer : writers()) {
                writer.write(time, values, window);
            }
        }
    }

    void writeGradient(double[] gradient, TimeWindow window) {
        if (samples == 0) {
            throw new PluginException("it wrote a gradient of " + subject() + " before any sample");
        }
        checkGradient(gradient);
        writers().forEach(writer -> writer.writeGradient(latest, gradient, window));
    }

    void remesh(Port replacement) {
        if (samples > 0) {
            throw new PluginException(
                    "it changed the mesh of " + subject() + " after it had written a sample in this pass");
        }
        port = replacement;
        writers().forEach(writer -> writer.remesh(replacement));
    }

    void end(TimeWindow window) {
        if (!writers.isEmpty() && latest != window.end()) {
            String last =
                    samples == 0 ? "no sample of " + subject() : subject() + " last at t = " + Words.exact(latest);
            throw new PluginException(
                    "it wrote " + last + ", but must write one at the window's end, t = " + Words.exact(window.end()));
        }
        writers.forEach((writer, check) -> {
            TimeWindow whole = writer.field().windowAround(window);
            if (whole.end() == window.end()) {
                check.check(writer.field().count(), whole);
            }
        });
    }

    void check(double time, double[] values) {
        checkLength(time, values);
        checkNorm(time, values, Norms.of(values));
    }

    private void checkLength(double time, double[] values) {
        if (values.length != port.size()) {
            throw new PluginException("it wrote " + Words.count(values.length, "value") + " of " + subject()
                    + " at t = " + Words.exact(time) + ", but its " + port.mesh() + " takes " + port.size());
        }
    }

    private void checkNorm(double time, double[] values, double norm) {
        if (!Double.isFinite(norm)) {
            int index = Norms.firstNonFinite(values);
            int vertex = index / port.components();
            throw new PluginException("it wrote " + values[index] + " to " + subject() + " at t = " + Words.exact(time)
                    + ", vertex " + vertex + " " + Words.position(port.mesh().position(vertex)));
        }
    }

    private void checkGradient(double[] gradient) {
        int size = port.size() * port.mesh().dimensions();
        if (gradient.length != size || Norms.firstNonFinite(gradient) >= 0) {
            throw new PluginException(
                    "it wrote a gradient of " + subject() + " that is not " + size + " finite values");
        }
    }

    private String subject() {
        return writers.isEmpty() ? port.toString() : "field " + Words.quoted(fieldNames());
    }
}
