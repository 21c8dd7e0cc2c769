package dev.waveloom.fmu.internal;

import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.fmu.internal.binding.Instantiation;
import dev.waveloom.fmu.internal.description.Capabilities;
import dev.waveloom.fmu.internal.description.FmuArchive;
import dev.waveloom.fmu.internal.description.ModelDescription;
import dev.waveloom.fmu.internal.description.Variable;
import dev.waveloom.fmu.internal.model.Model;
import dev.waveloom.input.internal.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An FMU with what the case asks of it, checked without running any of its code. */
final class FmuCase {
    private final SolverContext context;
    private final FmuArchive archive;
    private final ModelDescription description;
    private final Capabilities capabilities;
    private final String library;
    private final Parameters parameters;
    private final Signals inputs;
    private final Signals outputs;

    FmuCase(SolverContext context) {
        this.context = context;
        this.archive = new FmuArchive(context.options().get(FmuProvider.FILE));
        this.description = refusing(archive, archive::description);
        Optional<Capabilities.Kind> wanted = context.options().find(FmuProvider.INTERFACE);
        this.capabilities = description.interfaces().stream()
                .filter(offered -> wanted.orElse(offered.kind()) == offered.kind())
                .findFirst()
                .orElseThrow(() -> new SetupException(
                        wanted.isPresent() ? FmuProvider.INTERFACE : FmuProvider.FILE,
                        archive.file().getFileName() + " does not offer "
                                + wanted.map(Words::kebab).orElse("Model Exchange or Co-Simulation")
                                + "; export it for that"));
        String identifier = capabilities.identifier();
        this.library = refusing(archive, () -> archive.library(identifier));
        this.parameters = new Parameters(
                description, context.options().find(FmuProvider.PARAMETERS).orElse(Map.of()));
        this.inputs = new Signals(description, parameters.byName(), context.inputs(), true);
        this.outputs = new Signals(description, parameters.byName(), context.outputs(), false);
    }

    /** The archive's name, for messages. */
    String name() {
        return String.valueOf(archive.file().getFileName());
    }

    Signals inputs() {
        return inputs;
    }

    Signals outputs() {
        return outputs;
    }

    Capabilities capabilities() {
        return capabilities;
    }

    boolean isModelExchange() {
        return capabilities.kind() == Capabilities.Kind.MODEL_EXCHANGE;
    }

    /** Whether it may have state events, or inputs that act as such.  */
    boolean findsEvents() {
        return isModelExchange()
                && (description.indicators() > 0
                        || inputs.variables().stream()
                                .anyMatch(input -> !input.type().isReal()));
    }

    /** The names of the inputs that neither a field nor a parameter sets. */
    List<String> openInputs() {
        Set<String> set = Stream.concat(
                        inputs.variables().stream(),
                        parameters.assignments().stream().map(Instantiation.Assignment::variable))
                .map(Variable::name)
                .collect(Collectors.toSet());
        return description.variables().values().stream()
                .filter(variable -> variable.isInput() && variable.type().isNumeric() && !set.contains(variable.name()))
                .map(Variable::name)
                .distinct()
                .toList();
    }

    /** Unpacks it, and says how to run it from there. */
    Model.Setup unpack(Path folder) {
        refusing(archive, () -> {
            archive.extractTo(folder);
            return folder;
        });
        Options options = context.options();
        Instantiation fmu = new Instantiation(
                context.name(),
                folder.toString(),
                library,
                description.version(),
                description.token(),
                capabilities,
                description.states(),
                description.indicators(),
                parameters.assignments(),
                context.startTime(),
                options.get(FmuProvider.TOLERANCE),
                options.get(FmuProvider.DEBUG_LOGGING));
        boolean feedThrough = description.hasFeedThrough()
                || outputs.variables().stream()
                        .anyMatch(output -> !output.causality().equals("output"));
        return new Model.Setup(
                fmu, inputs.variables(), outputs.variables(), feedThrough, options.get(FmuProvider.TIMEOUT));
    }

    private static <T> T refusing(FmuArchive archive, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new SetupException(FmuProvider.FILE, archive.file() + ": " + e.getMessage());
        }
    }
}
