package dev.waveloom.fmu.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.fmu.internal.description.ModelDescription;
import dev.waveloom.fmu.internal.description.Variable;
import dev.waveloom.fmu.internal.model.InputSplines;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The ports for the variables that a case's fields name, on one side of an FMU. Their values lie in one array. */
final class Signals {
    private static final int MAX_LISTED = 30;

    private final List<Port> ports = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Set<String> wholePorts = new HashSet<>();

    Signals(ModelDescription description, Map<String, Object> parameters, List<Binding> bindings, boolean areInputs) {
        Predicate<Variable> fits = variable -> variable.type().isNumeric() && (!areInputs || variable.isInput());
        for (Binding binding : bindings) {
            String name = binding.name();
            List<Variable> found = description.find(name, parameters);
            if (found.isEmpty() || !found.stream().allMatch(fits)) {
                List<String> names = description.variables().values().stream()
                        .filter(fits)
                        .map(Variable::name)
                        .toList();
                throw new SetupException("field '" + binding.field() + "' " + (areInputs ? "goes to" : "comes from")
                        + " '" + name + "', which "
                        + (found.isEmpty()
                                ? "the FMU does not have"
                                : found.get(0).type().isNumeric() ? "is no input" : "is no number")
                        + "; " + remedy(name, names));
            }
            if (ports.stream().noneMatch(port -> port.name().equals(name))) {
                Mesh mesh = Mesh.signal(found.stream().mapToInt(Variable::size).sum());
                Port port = areInputs ? Port.input(name, mesh) : Port.output(name, mesh);
                ports.add(
                        Optional.ofNullable(description.units().get(found.get(0).name()))
                                .map(port::withUnit)
                                .orElse(port));
                variables.addAll(found);
                if (!found.get(0).type().isReal()) {
                    wholePorts.add(name);
                }
            }
        }
    }

    /** The remedy for an unknown name. A model may have too many to list, and prefixes them with their components'. */
    static String remedy(String name, List<String> names) {
        List<String> nested = names.stream()
                .filter(known -> known.endsWith("." + name))
                .limit(MAX_LISTED)
                .toList();
        if (!nested.isEmpty()) {
            return "did you mean " + Words.quoted(nested) + "?";
        }
        return names.size() <= MAX_LISTED || Spelling.nearest(name, names).isPresent()
                ? Spelling.remedy(name, names)
                : "modelDescription.xml in the archive lists the " + names.size() + " to choose from";
    }

    List<Port> ports() {
        return ports;
    }

    List<Variable> variables() {
        return List.copyOf(variables);
    }

    /** The inputs over a window. A spline through integers would take values that their writer never had. */
    InputSplines splines(Window window) {
        return new InputSplines(ports.stream()
                .map(port -> wholePorts.contains(port.name())
                        ? held(window.waveform(port).samples())
                        : window.waveform(port).polynomial())
                .toList());
    }

    /** Each sample holds until the next. */
    private static PiecewisePolynomial held(Samples samples) {
        return PiecewisePolynomial.bspline(
                0,
                IntStream.range(samples.borrowed(), samples.count())
                        .mapToDouble(samples::time)
                        .toArray(),
                IntStream.range(samples.borrowed(), samples.count() - 1)
                        .mapToObj(samples::values)
                        .toArray(double[][]::new));
    }

    /** The values of all ports, as a reader fills them in. */
    double[] gather(BiConsumer<Port, double[]> reader) {
        return ports.stream()
                .flatMapToDouble(port -> {
                    double[] values = new double[port.size()];
                    reader.accept(port, values);
                    return Arrays.stream(values);
                })
                .toArray();
    }

    /** Hands each port's values to a writer. */
    void scatter(double[] values, BiConsumer<Port, double[]> writer) {
        int from = 0;
        for (Port port : ports) {
            writer.accept(port, Arrays.copyOfRange(values, from, from + port.size()));
            from += port.size();
        }
    }
}
