package dev.waveloom.fmu.internal;

import dev.waveloom.api.SetupException;
import dev.waveloom.fmu.internal.binding.Instantiation;
import dev.waveloom.fmu.internal.description.ModelDescription;
import dev.waveloom.fmu.internal.description.Variable;
import dev.waveloom.fmu.internal.description.VariableType;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The values that a case gives to an FMU's parameters and start values. */
final class Parameters {
    private final ModelDescription description;
    private final Map<String, Object> byName = new LinkedHashMap<>();
    private final List<Instantiation.Assignment> assignments = new ArrayList<>();

    Parameters(ModelDescription description, Map<String, Object> given) {
        this.description = description;
        given.forEach(this::gather);
        byName.forEach(this::assign);
    }

    Map<String, Object> byName() {
        return byName;
    }

    List<Instantiation.Assignment> assignments() {
        return List.copyOf(assignments);
    }

    /** TOML reads the name {@code body.mass}, unless it is quoted, as a table within a table. */
    private void gather(String name, Object value) {
        if (value instanceof Map<?, ?> table) {
            table.forEach((key, entry) -> gather(name + "." + key, entry));
        } else {
            byName.put(name, value);
        }
    }

    private void assign(String name, Object value) {
        List<Variable> variables = description.find(name, byName);
        if (variables.isEmpty() || !variables.stream().allMatch(Variable::isSettable)) {
            List<String> settable = description.variables().values().stream()
                    .filter(Variable::isSettable)
                    .map(Variable::name)
                    .toList();
            throw refusal(
                    variables.isEmpty()
                            ? "the FMU has no variable '" + name + "'; " + Signals.remedy(name, settable)
                            : "'" + name
                                    + "' is a constant, or is computed by the model; set what it is computed from");
        }
        List<Object> values = elements(value).toList();
        int size = variables.stream().mapToInt(Variable::size).sum();
        if (values.size() != size) {
            throw refusal("'" + name + "' takes " + Words.count(size, "value") + ", but is given " + values.size());
        }
        int from = 0;
        for (Variable variable : variables) {
            List<Object> own = values.subList(from, from + variable.size());
            from += variable.size();
            assignments.add(
                    variable.type() == VariableType.STRING
                            ? new Instantiation.Assignment(
                                    variable,
                                    List.of(),
                                    own.stream().map(Object::toString).toList())
                            : new Instantiation.Assignment(
                                    variable,
                                    own.stream()
                                            .map(entry -> number(variable, entry))
                                            .toList(),
                                    List.of()));
        }
    }

    /** A matrix is a list of its rows. */
    private static Stream<Object> elements(Object value) {
        return value instanceof List<?> list ? list.stream().flatMap(Parameters::elements) : Stream.of(value);
    }

    private static double number(Variable variable, Object value) {
        VariableType type = variable.type();
        if (value instanceof Boolean flag && type == VariableType.BOOLEAN) {
            return flag ? 1 : 0;
        }
        if (value instanceof Number number
                && type.isNumeric()
                && type.nearest(number.doubleValue()) == number.doubleValue()) {
            return number.doubleValue();
        }
        throw refusal("'" + variable.name() + "' is of type " + type.label() + ", which cannot hold "
                + (value instanceof String ? "the text \"" + value + "\"" : value) + "; give it "
                + (type == VariableType.BOOLEAN
                        ? "true or false"
                        : type.isReal() ? "a number" : "a whole number in its range"));
    }

    private static SetupException refusal(String message) {
        return new SetupException(FmuProvider.PARAMETERS, message);
    }
}
