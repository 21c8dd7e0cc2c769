package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.FinalValues;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A solver's ports, with the fields that reach each. */
final class SolverPorts implements FinalValues {
    private final List<Port> ports = new ArrayList<>();
    private final Map<Port, List<FieldReader>> inputs = new LinkedHashMap<>();
    private final Map<Port, OutputPort> outputs = new LinkedHashMap<>();

    void declare(List<Port> declared) {
        ports.addAll(declared);
        declared.stream().filter(port -> !port.isInput()).forEach(port -> outputs.put(port, new OutputPort(port)));
    }

    List<Port> all() {
        return List.copyOf(ports);
    }

    void connect(FieldReader reader) {
        inputs.computeIfAbsent(reader.port(), any -> new ArrayList<>()).add(reader);
    }

    /** The fields whose sum an input is given. */
    List<FieldReader> readers(Port input) {
        List<FieldReader> readers = inputs.get(input);
        if (readers == null) {
            throw new PluginException("it read " + input + ", which is not one of the inputs that ports() gave");
        }
        return readers;
    }

    OutputPort output(Port port) {
        return OutputPort.of(outputs, port);
    }

    Collection<OutputPort> outputs() {
        return outputs.values();
    }

    void replace(Port old, Port replacement) {
        if (!old.name().equals(replacement.name())
                || old.isInput() != replacement.isInput()
                || old.components() != replacement.components()
                || old.mesh().dimensions() != replacement.mesh().dimensions()
                || replacement.size() == 0) {
            throw new PluginException(
                    "it replaced its " + old + " by a port of another name, direction or shape, or with no vertex");
        }
        if (old.isInput()) {
            readers(old).forEach(reader -> reader.remesh(replacement));
            inputs.put(replacement, Objects.requireNonNull(inputs.remove(old)));
        } else {
            output(old).remesh(replacement);
            outputs.put(replacement, Objects.requireNonNull(outputs.remove(old)));
        }
        ports.set(ports.indexOf(old), replacement);
    }

    @Override
    public void read(Port input, double[] values) {
        checkLength(input, values);
        Arrays.fill(values, 0);
        for (FieldReader reader : readers(input)) {
            if (!reader.field().definition().increments()) {
                double[] term = reader.startValue();
                Arrays.setAll(values, i -> values[i] + term[i]);
            }
        }
    }

    static void checkLength(Port input, double[] values) {
        if (values.length != input.size()) {
            throw new PluginException("it read " + input + " into " + Words.count(values.length, "value") + ", but its "
                    + input.mesh() + " takes " + input.size());
        }
    }
}
