package dev.waveloom.core.internal.assembly;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Creates and starts a case's solvers, and learns their ports. */
@Singleton
final class SolverSetup {
    private final CaseSettings settings;
    private final PluginServices services;
    private final PluginFactory factory;
    private final PortRegistry ports;
    private final Map<String, Participant> created = new HashMap<>();

    @Inject
    SolverSetup(CaseSettings settings, PluginServices services, PluginFactory factory, PortRegistry ports) {
        this.settings = settings;
        this.services = services;
        this.factory = factory;
        this.ports = ports;
    }

    /** Creates every solver, and starts those that start no program. */
    void prepare() {
        settings.solvers().forEach(solver -> services.metrics().child("solvers").child(solver.name()));
        solvers(false).forEach(this::create);
        start(solvers(false));
        // Only now, since a program takes the shape of its inputs from their writers.
        solvers(true).forEach(this::create);
    }

    void startPrograms() {
        start(solvers(true));
    }

    void takeStartValues() {
        for (CaseSettings.Solver solver : settings.solvers()) {
            Participant participant = find(solver.name()).orElseThrow();
            // A solver may build its matrices only now, and find that they do not fit.
            factory.attempt(
                            solver.choice().section(),
                            () -> participant.takeStartValues(settings.time().start()))
                    .orElse(List.of())
                    .forEach(field -> services.warn("solver '" + solver.name() + "' gave no start value for field '"
                            + field.name()
                            + "', which so starts at zero; if that is meant, set initialize = false for the field"));
        }
    }

    /** Tells the solvers that the run has ended. Programs hear it side by side, since one may wait for another to exit. */
    void finish() {
        List<CompletableFuture<Void>> programs = new ArrayList<>();
        for (Participant solver : participants()) {
            if (settings.isProgram(solver.name())) {
                programs.add(CompletableFuture.runAsync(
                        solver::finish, task -> new Thread(task, "waveloom-finish").start()));
            }
        }
        try {
            participants().stream()
                    .filter(solver -> !settings.isProgram(solver.name()))
                    .forEach(Participant::finish);
            CompletableFuture.allOf(programs.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            programs.forEach(program -> program.exceptionally(any -> null).join());
        }
    }

    /** A solver, unless it could not be created. */
    Optional<Participant> find(String name) {
        return Optional.ofNullable(created.get(name));
    }

    /** In the order of their calls. */
    List<Participant> participants() {
        return settings.solvers().stream()
                .flatMap(solver -> find(solver.name()).stream())
                .toList();
    }

    private List<CaseSettings.Solver> solvers(boolean programs) {
        return settings.solvers().stream()
                .filter(solver ->
                        solver.choice().installed().isPresent() && settings.isProgram(solver.name()) == programs)
                .toList();
    }

    private void create(CaseSettings.Solver solver) {
        List<Binding> inputs = new ArrayList<>();
        List<Binding> outputs = new ArrayList<>();
        for (CaseSettings.Field field : settings.fields()) {
            if (field.from().solver().equals(solver.name())) {
                outputs.add(new FieldBinding(field, field.from(), ports, new CellNeeds(settings)));
            }
            field.to().stream()
                    .filter(reader -> reader.solver().equals(solver.name()))
                    .forEach(reader -> inputs.add(new FieldBinding(field, reader, ports, new CellNeeds(settings))));
        }
        // A solver that builds its ports from the fields would only echo the problem of one that was left out.
        if (settings.hasAllFields() || !settings.isProgram(solver.name())) {
            factory.create(
                            solver.choice(),
                            PluginRole.ofSolver(solver.name(), List.copyOf(inputs), List.copyOf(outputs)))
                    .ifPresent(plugin -> created.put(
                            solver.name(), new Participant(solver.name(), plugin, services.cancellation())));
        }
    }

    /** Starts all before it asks any for its ports, so that programs get ready side by side. */
    private void start(List<CaseSettings.Solver> group) {
        Map<String, Participant> started = new HashMap<>();
        for (CaseSettings.Solver solver : group) {
            find(solver.name())
                    .flatMap(participant -> factory.attempt(solver.choice().section(), () -> {
                        participant.run(Solver::start);
                        return participant;
                    }))
                    .ifPresent(participant -> started.put(solver.name(), participant));
        }
        for (CaseSettings.Solver solver : group) {
            started.computeIfPresent(
                    solver.name(),
                    (name, participant) -> factory.attempt(solver.choice().section(), () -> {
                                services.meshes().add(name, participant.call(plugin -> List.copyOf(plugin.meshes())));
                                return participant;
                            })
                            .orElse(null));
        }
        for (CaseSettings.Solver solver : group) {
            Optional.ofNullable(started.get(solver.name()))
                    .flatMap(participant -> factory.attempt(solver.choice().section(), participant::declare))
                    .ifPresent(declared -> {
                        ports.declare(solver.name(), declared);
                        services.meshes()
                                .add(
                                        solver.name(),
                                        declared.stream().map(Port::mesh).toList());
                    });
        }
    }
}
