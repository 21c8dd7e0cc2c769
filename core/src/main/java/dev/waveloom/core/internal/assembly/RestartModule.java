package dev.waveloom.core.internal.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Inject;
import com.google.inject.Provides;
import dev.waveloom.api.Restartable;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.PluginSettings;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.convergence.InstabilityMonitor;
import dev.waveloom.core.internal.engine.coupling.FixedPointProblem;
import dev.waveloom.core.internal.engine.schedule.SolverSchedule;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.EventDispatcher;
import dev.waveloom.core.internal.output.GrowingFiles;
import dev.waveloom.core.internal.output.RestartRecord;
import dev.waveloom.core.internal.output.RunStatistics;
import dev.waveloom.core.internal.output.RunTimer;
import dev.waveloom.core.internal.restart.RestartManager;
import dev.waveloom.core.internal.restart.Resumption;
import dev.waveloom.core.internal.restart.RunFolder;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Lists the parts of a run that a restart file holds, and the changes of the case after which each starts afresh. The
 * keys belong to the file's format, and name a part that cannot restart to the user.
 */
final class RestartModule extends AbstractModule {
    @Provides
    RestartManager restart(
            RunFolder folder,
            CaseSettings settings,
            WindowSequence windows,
            SolverSchedule schedule,
            SolverSetup solvers,
            RestartRecord record,
            EventDispatcher events,
            EngineState engine,
            OutputState output) {
        RestartManager restart =
                new RestartManager(folder, settings, windows, schedule, solvers.participants(), record, events::warned);
        restart.add("clock", windows);
        restart.add("changes", record);
        restart.add("warnings", events);
        engine.addTo(restart);
        solvers.participants().forEach(solver -> restart.add("solver '" + solver.name() + "'", solver));
        output.addTo(restart);
        return restart;
    }

    /** The fields and the plugins of the coupling loop. */
    record EngineState(
            CaseSettings settings,
            FixedPointProblem problem,
            InstabilityMonitor instability,
            FieldSetup fields,
            CouplingPlugins plugins) {
        @Inject
        EngineState {}

        void addTo(RestartManager restart) {
            restart.add("steering", problem, Resumption::hasOtherLayout);
            fields.fields().forEach(field -> restart.add("field '" + field.name() + "'", field));
            restart.add("instability", instability, Resumption::hasOtherProblem);
            add(
                    restart,
                    settings.accelerator(),
                    plugins.accelerator(),
                    saved -> saved.hasOtherLayout() || saved.hasChanged("acceleration"));
            add(
                    restart,
                    settings.predictor(),
                    plugins.predictor(),
                    saved -> saved.hasOtherLayout() || saved.hasChanged("predictor"));
            // What a criterion has learnt of another problem could make it accept a window too early.
            add(restart, settings.criterion(), plugins.criterion(), Resumption::hasOtherProblem);
            add(restart, settings.controller(), plugins.controller(), saved -> saved.hasChanged("window-controller"));
        }

        private static void add(
                RestartManager restart,
                PluginSettings<?> chosen,
                Optional<? extends Guarded<? extends Restartable>> plugin,
                Predicate<Resumption> isOutdated) {
            plugin.ifPresent(created -> restart.add(
                    chosen.kind() + " '" + chosen.type() + "'", RestartManager.stateOf(created), isOutdated));
        }
    }

    /** What the results are made from. The files come last, since saving them flushes what the others have written. */
    record OutputState(
            RunFolder folder,
            RunStatistics statistics,
            RunTimer timer,
            PluginServices services,
            FieldSetup fields,
            WriterPlugins writers,
            GrowingFiles files) {
        @Inject
        OutputState {}

        void addTo(RestartManager restart) {
            restart.add(RestartManager.STATISTICS, statistics);
            restart.add("timing", timer);
            restart.add("notes", services.metrics());
            fields.probes()
                    .forEach(probe -> restart.add(
                            "probe '" + probe.name() + "'", probe, saved -> saved.hasChanged("probes", probe.name())));
            writers.byName()
                    .forEach((name, writer) -> restart.add(
                            "writer '" + name + "'",
                            RestartManager.stateOf(writer),
                            saved -> saved.hasChanged("output", "writers", name)
                                    || saved.hasChanged(name.split("\\.", -1))));
            restart.add("files", files);
            folder.resumption().ifPresent(this::dropOutdated);
        }

        private void dropOutdated(Resumption saved) {
            fields.probes().stream()
                    .filter(probe -> saved.hasChanged("probes", probe.name()))
                    .forEach(probe -> files.beginAnew(probe.file()));
            Stream.of("acceleration", "predictor", "convergence", "window-controller")
                    .filter(saved::hasChanged)
                    .forEach(services.metrics()::skipOnLoad);
            fields.fields().stream()
                    .filter(field -> saved.hasChanged("fields", field.name(), "mapping"))
                    .forEach(field -> services.metrics()
                            .child("fields")
                            .child(field.name())
                            .skipOnLoad("mapping"));
        }
    }
}
