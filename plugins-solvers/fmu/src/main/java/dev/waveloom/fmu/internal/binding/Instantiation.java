package dev.waveloom.fmu.internal.binding;

import dev.waveloom.fmu.internal.description.Capabilities;
import dev.waveloom.fmu.internal.description.Variable;
import java.io.Serializable;
import java.util.List;

/**
 * All that it takes to create an instance of an FMU.
 *
 * @param folder where its archive is unpacked
 * @param library the path of its library from there
 * @param states the number of continuous states under FMI 2.0
 * @param indicators likewise for the event indicators
 */
public record Instantiation(
        String name,
        String folder,
        String library,
        int version,
        String token,
        Capabilities capabilities,
        int states,
        int indicators,
        List<Assignment> parameters,
        double start,
        double tolerance,
        boolean debugLogging)
        implements Serializable {
    /** The values for a variable: numbers, or texts. */
    public record Assignment(Variable variable, List<Double> numbers, List<String> texts) implements Serializable {}

    public boolean isModelExchange() {
        return capabilities.kind() == Capabilities.Kind.MODEL_EXCHANGE;
    }
}
