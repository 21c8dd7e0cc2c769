package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.input.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One output of a solver. It stops a bad sample on entry, and hands a good one to the fields that the output feeds. */
final class OutputPort {
    private final Port port;
    private final Map<CoupledField, StepCountCheck> fields = new LinkedHashMap<>();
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

    void connect(CoupledField field, StepCountCheck check) {
        fields.put(field, check);
    }

    List<String> fieldNames() {
        return fields.keySet().stream().map(CoupledField::name).toList();
    }

    List<CoupledField> initializedFields() {
        return fields.keySet().stream()
                .filter(field -> field.definition().initialized())
                .toList();
    }

    void start(double time, double[] values) {
        if (!initializedFields().isEmpty()) {
            checkedNorm(time, values);
            initializedFields().forEach(field -> field.setStartValue(values));
        }
    }

    void begin(TimeWindow window) {
        latest = window.start();
        samples = 0;
        fields.keySet().forEach(CoupledField::beginPass);
    }

    void write(double given, double[] values, TimeWindow window) {
        double time = Math.abs(given - window.end()) <= window.slack() ? window.end() : given;
        if (!(time > latest + window.slack() / 2 && time <= window.end())) {
            throw new PluginException("it wrote " + subject() + " at t = " + Words.exact(given)
                    + ", but the next sample" + " must lie after t = " + Words.exact(latest)
                    + ", up to the window's end at " + Words.exact(window.end()));
        }
        if (++samples > Participant.MAX_STEPS) {
            throw new PluginException("it wrote more samples of " + subject() + " in one window than the limit of "
                    + Participant.MAX_STEPS + "; use a smaller time.window");
        }
        latest = time;
        if (!fields.isEmpty()) {
            double norm = checkedNorm(time, values);
            for (CoupledField field : fields.keySet()) {
                field.write(time, values, norm, window);
            }
        }
    }

    void end(TimeWindow window) {
        if (!fields.isEmpty() && latest != window.end()) {
            String last =
                    samples == 0 ? "no sample of " + subject() : subject() + " last at t = " + Words.exact(latest);
            throw new PluginException(
                    "it wrote " + last + ", but must write one at the window's end, t = " + Words.exact(window.end()));
        }
        fields.forEach((field, check) -> check.check(field.written().count(), window));
    }

    private double checkedNorm(double time, double[] values) {
        if (values.length != port.size()) {
            throw new PluginException("it wrote " + Words.count(values.length, "value") + " of " + subject()
                    + " at t = " + Words.exact(time) + ", but its " + port.mesh() + " takes " + port.size());
        }
        double norm = Norms.of(values);
        if (!Double.isFinite(norm)) {
            int index = Norms.firstNonFinite(values);
            int vertex = index / port.components();
            throw new PluginException("it wrote " + values[index] + " to " + subject() + " at t = " + Words.exact(time)
                    + ", vertex " + vertex + " " + Words.position(port.mesh().position(vertex)));
        }
        return norm;
    }

    private String subject() {
        return fields.isEmpty() ? port.toString() : "field " + Words.quoted(fieldNames());
    }
}
