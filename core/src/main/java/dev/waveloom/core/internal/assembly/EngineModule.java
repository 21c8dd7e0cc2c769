package dev.waveloom.core.internal.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.config.CaseKeys;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.SchemePlan;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.convergence.InstabilityMonitor;
import dev.waveloom.core.internal.engine.convergence.IterationRules;
import dev.waveloom.core.internal.engine.convergence.Remedies;
import dev.waveloom.core.internal.engine.coupling.AccelerationDriver;
import dev.waveloom.core.internal.engine.coupling.CouplingLoop;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.coupling.FixedPointProblem;
import dev.waveloom.core.internal.engine.data.BoundsMonitor;
import dev.waveloom.core.internal.engine.event.ConsistentValues;
import dev.waveloom.core.internal.engine.event.EventLocator;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.schedule.EarlyEnd;
import dev.waveloom.core.internal.engine.schedule.SolverSchedule;
import dev.waveloom.core.internal.engine.schedule.Timetable;
import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.core.internal.engine.window.WindowLimits;
import dev.waveloom.core.internal.engine.window.WindowRetry;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.EventDispatcher;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the engine from the settings and the plugins. The engine itself knows neither these nor Guice. */
final class EngineModule extends AbstractModule {
    @Provides
    @Singleton
    CouplingLoop loop(
            WindowSequence windows,
            WindowRetry retry,
            SolverSchedule schedule,
            EarlyEnd earlyEnd,
            EventLocator locator,
            ConsistentValues consistentValues,
            FixedPointProblem problem,
            AccelerationDriver acceleration,
            ConvergenceMonitor convergence,
            EventDispatcher events) {
        return new CouplingLoop(
                windows,
                retry,
                schedule,
                earlyEnd,
                locator,
                consistentValues,
                problem,
                acceleration,
                convergence,
                events);
    }

    @Provides
    EventLocator locator(CaseSettings settings, SolverSetup solvers, WindowSequence windows) {
        boolean canMeet =
                !settings.schemes().isMultirate() && settings.time().leader().isEmpty();
        return new EventLocator(solvers.participants(), windows, canMeet, repeatsForEvents(settings, solvers));
    }

    @Provides
    ConsistentValues consistentValues(SolverSetup solvers, FieldSetup fields) {
        return new ConsistentValues(solvers.participants(), fields.fields());
    }

    @Provides
    @Singleton
    WindowSequence windows(CaseSettings settings, CouplingPlugins plugins, FieldSetup fields) {
        CaseSettings.Time time = settings.time();
        WindowLimits limits = new WindowLimits(
                time.start(),
                time.end(),
                time.count(),
                time.window(),
                time.minWindow(),
                time.minPlanned(),
                time.maxWindow());
        return new WindowSequence(
                limits,
                plugins.controller().orElseThrow(),
                fields.fields(field -> !settings.schemes().isMultirate()));
    }

    @Provides
    @Singleton
    SolverSchedule schedule(CaseSettings settings, WindowSequence windows, SolverSetup solvers, FieldSetup fields) {
        SchemePlan plan = settings.schemes();
        boolean repeatsForEvents = repeatsForEvents(settings, solvers);
        if (settings.coupling().onFailure() != OnFailure.SHRINK) {
            solvers.participants().stream()
                    .filter(solver -> !(repeatsForEvents && mayRunBeforeCycle(settings, solver)))
                    .filter(solver -> !settings.coupling().scheme().isImplicit()
                            || !plan.cycle().contains(solver.name()))
                    .forEach(Participant::neverRepeat);
        }
        return new SolverSchedule(
                new Timetable(plan.timetable(settings.fields()), plan.cycle()),
                windows,
                solvers.participants(),
                IntStream.range(0, plan.schemes().size())
                        .mapToObj(s -> fields.fields(field -> plan.indexOf(field) == s && !plan.isInLoop(field)))
                        .toList(),
                settings.time().leader().flatMap(solvers::find));
    }

    @Provides
    @Singleton
    EarlyEnd earlyEnd(SolverSetup solvers, SolverSchedule schedule, WindowSequence windows) {
        return new EarlyEnd(solvers.participants(), schedule, windows);
    }

    @Provides
    WindowRetry retry(CaseSettings settings, WindowSequence windows, CouplingPlugins plugins) {
        return new WindowRetry(
                settings.coupling().onFailure(), windows, plugins.controller().orElseThrow());
    }

    @Provides
    @Singleton
    CouplingScheme scheme(CaseSettings settings, SolverSetup solvers, PluginServices services) {
        List<Participant> cycle = settings.schemes().cycle().stream()
                .map(name -> solvers.find(name).orElseThrow())
                .toList();
        return CouplingScheme.of(settings.coupling().scheme().isParallel(), cycle, services.cancellation());
    }

    @Provides
    @Singleton
    FixedPointProblem problem(CaseSettings settings, CouplingScheme scheme, FieldSetup fields) {
        return new FixedPointProblem(scheme, fields.fields(settings.schemes()::isInLoop));
    }

    @Provides
    @Singleton
    InstabilityMonitor instability(CaseSettings settings, FieldSetup fields, PluginServices services) {
        return new InstabilityMonitor(fields.fields(settings.schemes()::feedsBackUntested), services::warn);
    }

    @Provides
    BoundsMonitor bounds(FieldSetup fields, PluginServices services) {
        return new BoundsMonitor(
                fields.connectors().stream()
                        .filter(connector ->
                                connector.settings().read().action().isEmpty())
                        .flatMap(connector -> connector.field().stream()
                                .map(field -> new BoundsMonitor.Watched(
                                        field,
                                        connector.settings().scale(),
                                        connector.settings().offset())))
                        .toList(),
                services::warn);
    }

    @Provides
    AccelerationDriver acceleration(CaseSettings settings, FixedPointProblem problem, CouplingPlugins plugins) {
        return new AccelerationDriver(
                problem,
                plugins.predictor(),
                plugins.accelerator(),
                settings.coupling().resetOnRemesh());
    }

    @Provides
    @Singleton
    ConvergenceMonitor convergence(CaseSettings settings, FieldSetup fields, CouplingPlugins plugins) {
        CaseSettings.Coupling coupling = settings.coupling();
        boolean implicit = coupling.scheme().isImplicit();
        IterationRules rules = new IterationRules(
                implicit,
                settings.iterates(),
                coupling.measure() == CaseKeys.Measure.WINDOW_END,
                coupling.minIterations(),
                coupling.maxIterations());
        Optional<String> better = Optional.of(CaseKeys.DEFAULT_TYPE)
                .filter(type ->
                        settings.iterates() && !settings.accelerator().type().equals(type));
        Remedies remedies = new Remedies(implicit, better, coupling.onFailure() == OnFailure.SHRINK);
        return new ConvergenceMonitor(
                fields.fields(settings.schemes()::isInLoop), plugins.criterion().orElseThrow(), rules, remedies);
    }

    /** Whether windows are repeated to end at events. A program outside the cycle is promised that it needs no checkpoint. */
    private static boolean repeatsForEvents(CaseSettings settings, SolverSetup solvers) {
        return settings.coupling().scheme().isImplicit()
                && settings.schemes().schemes().size() == 1
                && solvers.participants().stream().anyMatch(solver -> solver.call(Solver::findsEvents))
                && solvers.participants().stream()
                        .noneMatch(solver -> settings.isProgram(solver.name()) && mayRunBeforeCycle(settings, solver));
    }

    private static boolean mayRunBeforeCycle(CaseSettings settings, Participant solver) {
        return !settings.schemes().cycle().contains(solver.name())
                && settings.fields().stream()
                        .anyMatch(field -> field.from().solver().equals(solver.name()));
    }
}
