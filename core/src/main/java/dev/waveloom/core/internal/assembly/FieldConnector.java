package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.assembly.mesh.MappingCheck;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.PluginSettings;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldDefinition;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.data.FieldView;
import dev.waveloom.core.internal.engine.data.FieldWriter;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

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
    private final MappingResults mappingResults = new MappingResults();
    private final FieldRoute writeRoute;

    /** Each reader has a route of its own, since they may run at once. */
    private final Map<CaseSettings.End, FieldRoute> readRoutes = new LinkedHashMap<>();

    private final Map<CaseSettings.End, Optional<Port>> inputs = new HashMap<>();
    private final Set<CaseSettings.End> tried = new HashSet<>();
    private final Map<String, FieldView> views = new HashMap<>();
    private Optional<CoupledField> connected = Optional.empty();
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
        FieldRoute.Tools tools = new FieldRoute.Tools(factory, this::noteCheck, services::warn);
        this.writeRoute = new FieldRoute(
                field, true, field.from().solver(), field.exchange().solver(), tools);
        field.to()
                .forEach(reader -> readRoutes.put(
                        reader, new FieldRoute(field, false, field.exchange().solver(), reader.solver(), tools)));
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

    /** The field as one of its solvers has it, or else where it is exchanged; none until that end is connected. */
    Optional<FieldView> view(Optional<String> solver) {
        return solver.isEmpty() ? connected.map(FieldView::of) : Optional.ofNullable(views.get(solver.get()));
    }

    /** Puts the check of its mapping among the results. */
    void publishMappingCheck() {
        mappingResults.publish(field.name(), services);
    }

    /** Connects the ends that have become known since the last call. */
    void connect(PortRegistry ports, SolverSetup solvers) {
        for (CaseSettings.End end : field.to()) {
            if (ports.knows(end.solver())) {
                inputs.computeIfAbsent(end, any -> ports.input(field, end));
            }
        }
        if (ports.knows(field.from().solver()) && ports.knows(field.exchange().solver()) && tried.add(field.from())) {
            Participant writer = solvers.find(field.from().solver()).orElseThrow();
            ports.output(field)
                    .ifPresent(port -> exchangePort(port).ifPresent(exchange -> connectWriter(writer, port, exchange)));
        }
        for (CaseSettings.End end : field.to()) {
            Optional<Port> input = inputs.getOrDefault(end, Optional.empty());
            if (input.isPresent() && connected.isPresent() && tried.add(end)) {
                connectReader(solvers.find(end.solver()).orElseThrow(), end, input.get());
            }
        }
    }

    private Optional<Port> exchangePort(Port written) {
        CaseSettings.End end = field.exchange();
        if (end.equals(field.from())) {
            return Optional.of(written);
        }
        if (field.to().contains(end)) {
            return inputs.getOrDefault(end, Optional.empty()).map(input -> on(input.mesh(), written));
        }
        Optional<Mesh> mesh =
                services.meshes().find(end.solver(), end.mesh().orElseThrow()).filter(found -> found.size() > 0);
        if (mesh.isEmpty()) {
            problems.add(field.section()
                    .problem(
                            "exchange-mesh",
                            "solver '" + end.solver() + "' has no such mesh, or none with a vertex; "
                                    + Spelling.remedy(
                                            end.mesh().orElseThrow(),
                                            services.meshes().names(end.solver()))));
        }
        return mesh.map(found -> on(found, written));
    }

    /** Where the field is to be exchanged, now that the writer has this port. It follows the mesh that it lies on. */
    private Port currentExchangePort(Port written) {
        if (field.exchange().equals(field.from())) {
            return written;
        }
        Port present = connected.orElseThrow().port();
        return Optional.ofNullable(readRoutes.get(field.exchange()))
                .flatMap(FieldRoute::target)
                .filter(input -> input.mesh() != present.mesh())
                .map(input -> on(input.mesh(), written))
                .orElse(present);
    }

    private void connectWriter(Participant writer, Port port, Port exchange) {
        if (interpolator.isEmpty() || !fits(writer, exchange, interpolator.get())) {
            return;
        }
        FieldDefinition definition = new FieldDefinition(
                field.name(),
                writer.name(),
                field.initialized(),
                settings.isIterated(field),
                field.tolerance().map(limit -> new FieldDefinition.Tolerance(limit.relative(), limit.absolute())),
                field.bounds(),
                field.increments(),
                field.read().needsGradient());
        int minSteps = interpolator.get().call(Interpolator::minimumSteps);
        writeRoute.connect(port, exchange).ifPresent(transfer -> {
            CoupledField created = new CoupledField(
                    definition, exchange, interpolator.get(), settings.time().start());
            FieldWriter fieldWriter = new FieldWriter(created, port, transfer, writeRoute, this::currentExchangePort);
            writer.feeds(port, fieldWriter, (count, window) -> checkSteps(count, minSteps, window));
            boolean probed = settings.probes().stream()
                    .anyMatch(probe ->
                            probe.field().equals(field.name()) && probe.solver().equals(Optional.of(writer.name())));
            views.put(writer.name(), probed ? fieldWriter.view() : FieldView.of(created));
            connected = Optional.of(created);
        });
    }

    /** Notes steps that are too few or too many, and says whether the field's samples fit in memory. */
    private boolean fits(Participant writer, Port port, PluginInstance<Interpolator> plugin) {
        int minSteps = plugin.call(Interpolator::minimumSteps);
        int samples =
                plugin.call(Interpolator::keepsEverySample) ? writer.steps().orElse(Math.max(1, minSteps)) : 1;
        if (samples < minSteps && !settings.schemes().isMultirate()) {
            problems.add(tooFewSteps(samples, minSteps));
        }
        int steps = writer.steps().orElse(1);
        if (steps > Participant.MAX_STEPS) {
            problems.add(field.section()
                    .problem(
                            "from",
                            "solver '" + writer.name() + "' takes " + steps + " steps per window, and the limit is "
                                    + Participant.MAX_STEPS + "; use fewer steps in a smaller time.window"));
            return false;
        }
        double bytes = ((double) Double.BYTES * port.size() + OVERHEAD)
                * samples
                * (settings.isIterated(field) ? ITERATED_COPIES : COPIES);
        if (bytes > Runtime.getRuntime().maxMemory() || (double) port.size() * samples > Integer.MAX_VALUE - 8) {
            problems.add(field.section()
                    .problem(Words.count(samples, "sample") + " of " + Words.count(port.size(), "value") + " need "
                            + Math.round(bytes / (1 << 20)) + " MB of memory. " + Words.moreMemory()));
            return false;
        }
        return true;
    }

    private void connectReader(Participant solver, CaseSettings.End end, Port input) {
        CoupledField coupled = connected.orElseThrow();
        FieldRoute route = Objects.requireNonNull(readRoutes.get(end));
        route.connect(coupled.port(), input)
                .flatMap(transfer -> newInterpolator()
                        .map(own -> new FieldReader(
                                coupled, input, settings.schemes().source(field, end), own, transfer, route)))
                .ifPresent(reader -> {
                    solver.reads(reader);
                    views.put(end.solver(), reader);
                });
    }

    private void noteCheck(String solver, MappingCheck check) {
        check.warning().ifPresent(warning -> services.warn("field '" + field.name() + "': " + warning));
        mappingResults.add(solver, check);
    }

    private Optional<PluginInstance<Interpolator>> newInterpolator() {
        return factory.create(field.interpolation(), PluginRole.ofField(field.name(), "interpolation"));
    }

    /** A solver that announces no steps shows them in the first window; later, too few must not cost the run. */
    private void checkSteps(int samples, int minSteps, TimeWindow window) {
        if (samples < minSteps && window.number() == 1) {
            throw new InvalidInputException(List.of(tooFewSteps(samples, minSteps)));
        }
        if (samples < minSteps && !warned) {
            warned = true;
            services.warn("field '" + field.name() + "' has " + Words.count(samples, "step") + " in " + window
                    + ", and its interpolation needs " + minSteps + "; such windows get a lower degree");
        }
    }

    private Problem tooFewSteps(int steps, int minSteps) {
        PluginSettings<?> choice = field.interpolation();
        return choice.section()
                .problem(
                        choice.section().has("degree") ? "degree" : "type",
                        "this degree needs at least " + Words.count(minSteps, "step") + " per window, and field '"
                                + field.name() + "' has " + steps + " from solver '"
                                + field.from().solver()
                                + "'; give that solver more steps, lower the degree, or use type = \"auto\"");
    }

    private static Port on(Mesh mesh, Port shape) {
        Port plain = Port.output(shape.name(), mesh);
        Port port = shape.unit().map(plain::withUnit).orElse(plain);
        return shape.isVector() ? port.vector() : port;
    }
}
