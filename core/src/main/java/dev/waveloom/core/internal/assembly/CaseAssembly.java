package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.output.ProbeRecorder;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The plugins of one run. {@link #prepare} does all that needs no outside program, and goes on past whatever is broken,
 * so that the user hears every problem at once; {@link #launch} does the rest.
 */
public final class CaseAssembly implements AutoCloseable {
    private final CaseSettings settings;
    private final PluginServices host;
    private final Problems problems;
    private final PluginFactory workshop;
    private final PortRegistry ports;
    private final Map<String, Participant> solvers = new HashMap<>();
    private final List<FieldConnector> wirings = new ArrayList<>();
    private final Map<String, Optional<ProbeRecorder>> probes = new HashMap<>();
    private Optional<PluginInstance<Accelerator>> accelerator = Optional.empty();
    private Optional<PluginInstance<Predictor>> predictor = Optional.empty();

    /** The set-up of a case whose reading may already have found problems. */
    public CaseAssembly(CaseSettings settings, PluginServices host, Problems problems) {
        this.settings = settings;
        this.host = host;
        this.problems = problems;
        this.workshop = new PluginFactory(host, problems, settings.time().start());
        this.ports = new PortRegistry(problems);
    }

    /** Creates every plugin, and connects the solvers that start no program. */
    public void prepare() {
        settings.solvers().forEach(solver -> host.notes().child("solvers").child(solver.name()));
        solvers(false).forEach(this::create);
        start(solvers(false));
        // Only now, since a program takes the shape of its inputs from their writers.
        solvers(true).forEach(this::create);
        settings.fields().forEach(field -> wirings.add(new FieldConnector(settings, field, workshop, host, problems)));
        createSteering();
        connect();
        problems.throwIfAny();
    }

    /** Starts the programs, connects them, and takes every solver's start values. */
    public void launch() {
        start(solvers(true));
        connect();
        problems.throwIfAny();
        for (CaseSettings.Solver solver : settings.solvers()) {
            // A solver may build its matrices only now, and find that they do not fit.
            workshop.attempt(solver.choice().section(), () -> takeStartValues(solver.name()))
                    .orElse(List.of())
                    .forEach(field -> host.warn("solver '" + solver.name() + "' gave no start value for field '"
                            + field.name()
                            + "', which so starts at zero; if that is meant, set initialize = false for the field"));
        }
        problems.throwIfAny();
    }

    public CaseSettings settings() {
        return settings;
    }

    /** What the run will do, for people. */
    public List<String> plan() {
        return new RunDescription(settings, solvers, wirings).lines();
    }

    /** In the order of their calls. */
    public List<Participant> solvers() {
        return settings.solvers().stream()
                .flatMap(solver -> Optional.ofNullable(solvers.get(solver.name())).stream())
                .toList();
    }

    public List<CoupledField> fields() {
        return wirings.stream().flatMap(wiring -> wiring.field().stream()).toList();
    }

    public List<ProbeRecorder> probes() {
        return settings.probes().stream()
                .flatMap(probe -> probes.getOrDefault(probe.name(), Optional.empty()).stream())
                .toList();
    }

    /** None if windows are not iterated. */
    public Optional<PluginInstance<Accelerator>> accelerator() {
        return accelerator;
    }

    /** None if no field is read before it is written. */
    public Optional<PluginInstance<Predictor>> predictor() {
        return predictor;
    }

    public List<InstalledProvider<?>> plugins() {
        return workshop.used();
    }

    @Override
    public void close() {
        workshop.close();
    }

    private List<CaseSettings.Solver> solvers(boolean programs) {
        return settings.solvers().stream()
                .filter(solver -> solver.choice()
                        .installed()
                        .filter(installed -> installed.ask(SolverProvider::startsProgram) == programs)
                        .isPresent())
                .toList();
    }

    private void create(CaseSettings.Solver solver) {
        List<Binding> inputs = new ArrayList<>();
        List<Binding> outputs = new ArrayList<>();
        for (CaseSettings.Field field : settings.fields()) {
            if (field.from().solver().equals(solver.name())) {
                outputs.add(new FieldBinding(field, field.from(), ports));
            }
            field.to().stream()
                    .filter(reader -> reader.solver().equals(solver.name()))
                    .forEach(reader -> inputs.add(new FieldBinding(field, reader, ports)));
        }
        // A solver that builds its ports from the fields would only echo the problem of one that was left out.
        if (settings.hasAllFields() || !solvers(true).contains(solver)) {
            workshop.create(
                            solver.choice(),
                            PluginRole.ofSolver(solver.name(), List.copyOf(inputs), List.copyOf(outputs)))
                    .ifPresent(created ->
                            solvers.put(solver.name(), new Participant(solver.name(), created, host.brake())));
        }
    }

    private void start(List<CaseSettings.Solver> group) {
        Map<String, Participant> started = new HashMap<>();
        for (CaseSettings.Solver solver : group) {
            Optional.ofNullable(solvers.get(solver.name()))
                    .flatMap(created -> workshop.attempt(solver.choice().section(), () -> {
                        created.run(Solver::start);
                        return created;
                    }))
                    .ifPresent(participant -> started.put(solver.name(), participant));
        }
        for (CaseSettings.Solver solver : group) {
            Optional.ofNullable(started.get(solver.name()))
                    .flatMap(participant -> workshop.attempt(solver.choice().section(), participant::declare))
                    .ifPresent(declared -> ports.declare(solver.name(), declared));
        }
    }

    /** The fields that a solver left without one. */
    private List<CoupledField> takeStartValues(String solver) {
        return Objects.requireNonNull(solvers.get(solver))
                .takeStartValues(settings.time().start());
    }

    private void createSteering() {
        List<String> waveforms = wirings.stream()
                .filter(wiring -> settings.isIterated(wiring.settings()))
                .filter(wiring -> wiring.interpolator()
                        .filter(interpolator -> interpolator.call(Interpolator::keepsEverySample))
                        .isPresent())
                .map(wiring -> wiring.settings().name())
                .toList();
        if (settings.fields().stream().anyMatch(settings::isIterated)) {
            predictor = workshop.create(settings.predictor(), PluginRole.ofRun("predictor", waveforms));
        }
        if (settings.iterates()) {
            accelerator = workshop.create(settings.accelerator(), PluginRole.ofRun("acceleration", waveforms));
            settings.fields().forEach(this::checkTolerance);
        } else if (!settings.coupling().scheme().isImplicit()
                && !List.of("", "none").contains(settings.accelerator().type())) {
            host.warn("an explicit scheme crosses each window once, so [acceleration] has no effect");
        }
    }

    private void checkTolerance(CaseSettings.Field field) {
        field.tolerance()
                .filter(limit -> limit.relative() < ConvergenceMonitor.FLOOR && limit.absolute() == 0)
                .ifPresent(limit -> host.warn("the tolerance " + Words.brief(limit.relative())
                        + " is at round-off, and may never be met; a change below "
                        + Words.brief(ConvergenceMonitor.FLOOR)
                        + " of a field's peak counts as converged"));
    }

    private void connect() {
        wirings.forEach(wiring -> wiring.connect(ports, solvers));
        if (settings.hasAllFields()) {
            settings.solvers().forEach(ports::checkAllSent);
        }
        for (CaseSettings.Probe probe : settings.probes()) {
            fields().stream()
                    .filter(field -> field.name().equals(probe.field()))
                    .forEach(field -> probes.computeIfAbsent(
                            probe.name(), any -> ProbePlacement.place(probe, field, host, problems)));
        }
    }
}
