package dev.waveloom.core.internal.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.waveloom.api.Restartable;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.PluginSettings;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.coupling.FixedPointProblem;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.EventDispatcher;
import dev.waveloom.core.internal.output.GrowingFiles;
import dev.waveloom.core.internal.output.ResultListeners;
import dev.waveloom.core.internal.output.RunStatistics;
import dev.waveloom.core.internal.output.RunTimer;
import dev.waveloom.core.internal.output.SummaryWriter;
import dev.waveloom.core.internal.output.WriterDriver;
import dev.waveloom.core.internal.restart.RestartManager;
import dev.waveloom.core.internal.restart.RunFolder;
import java.util.List;
import java.util.Optional;

/** Builds the listeners that write a run's results and restart files. */
public final class OutputModule extends AbstractModule {
    private final RunFolder folder;
    private final EventDispatcher events;
    private final RunTimer timer;

    public OutputModule(RunFolder folder, EventDispatcher events, RunTimer timer) {
        this.folder = folder;
        this.events = events;
        this.timer = timer;
    }

    @Override
    protected void configure() {
        bind(EventDispatcher.class).toInstance(events);
    }

    @Provides
    @Singleton
    RunStatistics statistics(CaseSettings settings) {
        return new RunStatistics(settings.time().start());
    }

    @Provides
    @Singleton
    SummaryWriter summary(RunStatistics statistics, PluginServices services, PluginFactory plugins, FieldSetup fields) {
        return new SummaryWriter(
                folder::folder, statistics, services.metrics(), fields::probes, plugins::used, events, timer);
    }

    @Provides
    @Singleton
    GrowingFiles files() {
        return new GrowingFiles(folder.folder());
    }

    @Provides
    ResultListeners results(
            GrowingFiles files, WindowSequence windows, SolverSetup solvers, FieldSetup fields, WriterPlugins writers) {
        return new ResultListeners(
                files,
                windows,
                fields.probes(),
                new WriterDriver(
                        List.copyOf(writers.byName().values()), files, fields.fields(), solvers.participants()));
    }

    @Provides
    RunTimer timer(CouplingScheme scheme, SolverSetup solvers) {
        timer.watch(scheme, solvers.participants(), events);
        return timer;
    }

    /** The keys are those of the restart file's format, and name a part that cannot restart to the user. */
    @Provides
    RestartManager restart(
            CaseSettings settings,
            PluginServices services,
            WindowSequence windows,
            FixedPointProblem problem,
            SolverSetup solvers,
            FieldSetup fields,
            CouplingPlugins plugins,
            WriterPlugins writers,
            RunStatistics statistics,
            GrowingFiles files) {
        RestartManager restart =
                new RestartManager(folder, windows, settings.output().restartEvery(), events::warned);
        restart.add("clock", windows);
        restart.add("steering", problem);
        restart.add(RestartManager.STATISTICS, statistics);
        restart.add("warnings", events);
        restart.add("timing", timer);
        restart.add("notes", services.metrics());
        fields.fields().forEach(field -> restart.add("field '" + field.name() + "'", field));
        fields.probes().forEach(probe -> restart.add("probe '" + probe.name() + "'", probe));
        solvers.participants().forEach(solver -> restart.add("solver '" + solver.name() + "'", solver));
        add(restart, settings.accelerator(), plugins.accelerator());
        add(restart, settings.predictor(), plugins.predictor());
        add(restart, settings.criterion(), plugins.criterion());
        add(restart, settings.controller(), plugins.controller());
        writers.byName().forEach((name, writer) -> restart.addPlugin("writer '" + name + "'", writer));
        restart.add("files", files);
        return restart;
    }

    private static void add(
            RestartManager restart,
            PluginSettings<?> chosen,
            Optional<? extends Guarded<? extends Restartable>> plugin) {
        plugin.ifPresent(created -> restart.addPlugin(chosen.kind() + " '" + chosen.type() + "'", created));
    }
}
