package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.assembly.mesh.MappingCheck;
import dev.waveloom.core.internal.assembly.mesh.MeshConnection;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.PluginSettings;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldDefinition;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.data.MeshTransfer;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Connects one field from its writer to its readers, as far as their ports are known. */
final class FieldConnector {
    /** The copies of a sample that the loop holds: for an iterated field x, H(x), r and the next x among them. */
    private static final int COPIES = 2;

    private static final int ITERATED_COPIES = 6;

    /** The bytes that a copy of a sample takes beside its values: its array's header, its time and its norm. */
    private static final int OVERHEAD = 40;

    private final CaseSettings settings;
    private final CaseSettings.Field field;
    private final PluginFactory factory;
    private final PluginServices services;
    private final Problems problems;
    private final Optional<PluginInstance<Interpolator>> interpolator;

    /** The readers that are yet to be connected. Each has a mapping of its own, since they may run at once. */
    private final Map<CaseSettings.End, Optional<PluginInstance<Mapping>>> waiting = new LinkedHashMap<>();

    private final Map<CaseSettings.End, Optional<Port>> inputs = new HashMap<>();
    private final MappingResults mappingResults = new MappingResults();
    private Optional<CoupledField> connected = Optional.empty();
    private boolean writerKnown;
    private boolean warned;

    FieldConnector(
            CaseSettings settings,
            CaseSettings.Field field,
            PluginFactory factory,
            PluginServices services,
            Problems problems) {
        this.settings = settings;
        this.field = field;
        this.factory = factory;
        this.services = services;
        this.problems = problems;
        this.interpolator = newInterpolator();
        for (CaseSettings.End reader : field.to()) {
            waiting.put(
                    reader,
                    field.mapping()
                            .flatMap(choice -> factory.create(choice, PluginRole.ofField(field.name(), "mapping"))));
        }
    }

    CaseSettings.Field settings() {
        return field;
    }

    /** The field, once its writer has declared it. */
    Optional<CoupledField> field() {
        return connected;
    }

    Optional<PluginInstance<Interpolator>> interpolator() {
        return interpolator;
    }

    /** Puts the check of its mapping among the results. */
    void publishMappingCheck() {
        mappingResults.publish(field.name(), services);
    }

    /** Connects the ends that have become known since the last call. */
    void connect(PortRegistry ports, SolverSetup solvers) {
        Participant writer = solvers.find(field.from().solver()).orElse(null);
        if (writer != null && ports.knows(writer.name()) && !writerKnown) {
            writerKnown = true;
            ports.output(field).ifPresent(port -> connectWriter(writer, port));
        }
        for (CaseSettings.End end : List.copyOf(waiting.keySet())) {
            Participant reader = solvers.find(end.solver()).orElse(null);
            if (reader != null && ports.knows(reader.name())) {
                Optional<Port> input = inputs.computeIfAbsent(end, any -> ports.input(field, end));
                if (input.isPresent() && connected.isPresent()) {
                    connectReader(
                            reader, new MeshConnection(field, connected.get().port(), end, input.get()));
                }
            }
        }
    }

    private void connectWriter(Participant writer, Port port) {
        if (interpolator.isEmpty()) {
            return;
        }
        boolean keepsAll = interpolator.get().call(Interpolator::keepsEverySample);
        int least = interpolator.get().call(Interpolator::minimumSteps);
        int samples = keepsAll ? writer.steps().orElse(Math.max(1, least)) : 1;
        if (samples < least) {
            problems.add(tooFewSteps(samples, least));
        }
        int steps = writer.steps().orElse(1);
        if (steps > Participant.MAX_STEPS) {
            problems.add(field.section()
                    .problem(
                            "from",
                            "solver '" + writer.name() + "' takes " + steps + " steps per window, and the limit is "
                                    + Participant.MAX_STEPS + "; use fewer steps in a smaller time.window"));
            return;
        }
        boolean iterated = settings.isIterated(field);
        double bytes =
                ((double) Double.BYTES * port.size() + OVERHEAD) * samples * (iterated ? ITERATED_COPIES : COPIES);
        if (bytes > Runtime.getRuntime().maxMemory() || (double) port.size() * samples > Integer.MAX_VALUE - 8) {
            problems.add(field.section()
                    .problem(Words.count(samples, "sample") + " of " + Words.count(port.size(), "value") + " need "
                            + Math.round(bytes / (1 << 20)) + " MB of memory. " + Words.moreMemory()));
            return;
        }
        FieldDefinition definition = new FieldDefinition(
                field.name(),
                writer.name(),
                field.initialized(),
                iterated,
                field.tolerance().map(limit -> new FieldDefinition.Tolerance(limit.relative(), limit.absolute())),
                field.bounds());
        CoupledField created = new CoupledField(
                definition, port, interpolator.get(), settings.time().start());
        writer.feeds(created, (count, window) -> checkSteps(count, least, window));
        connected = Optional.of(created);
    }

    private void connectReader(Participant reader, MeshConnection connection) {
        Optional<PluginInstance<Mapping>> mapping = waiting.getOrDefault(connection.reader(), Optional.empty());
        waiting.remove(connection.reader());
        if (mapping.isEmpty() && field.mapping().isPresent()) {
            return;
        }
        Optional<Optional<MeshTransfer>> transfer = factory.attempt(
                field.mapping().map(PluginSettings::section).orElse(field.section()),
                () -> mapping.isEmpty()
                        ? connection.direct()
                        : connection.mapped(mapping.get(), check -> noteCheck(connection, check)));
        if (transfer.isPresent()) {
            boolean readsGuess = settings.readsGuess(field, connection.reader());
            newInterpolator()
                    .map(own -> new FieldReader(
                            connected.orElseThrow(), connection.input(), readsGuess, own, transfer.get()))
                    .ifPresent(channel -> reader.reads(connection.input(), channel));
        }
    }

    private void noteCheck(MeshConnection connection, MappingCheck check) {
        check.warning().ifPresent(warning -> services.warn("field '" + field.name() + "': " + warning));
        mappingResults.add(connection.reader().solver(), check);
    }

    private Optional<PluginInstance<Interpolator>> newInterpolator() {
        return factory.create(field.interpolation(), PluginRole.ofField(field.name(), "interpolation"));
    }

    /** A solver that announces no steps shows them in the first window; later, too few must not cost the run. */
    private void checkSteps(int samples, int least, TimeWindow window) {
        if (samples < least && window.number() == 1) {
            throw new InvalidInputException(List.of(tooFewSteps(samples, least)));
        }
        if (samples < least && !warned) {
            warned = true;
            services.warn("field '" + field.name() + "' has " + Words.count(samples, "step") + " in " + window
                    + ", and its interpolation needs " + least + "; such windows get a lower degree");
        }
    }

    private Problem tooFewSteps(int steps, int least) {
        PluginSettings<?> choice = field.interpolation();
        return choice.section()
                .refusal(
                        choice.section().has("degree") ? "degree" : "type",
                        "this degree needs at least " + Words.count(least, "step") + " per window, and field '"
                                + field.name() + "' has " + steps + " from solver '"
                                + field.from().solver()
                                + "'; give that solver more steps, lower the degree, or use type = \"auto\"");
    }
}
