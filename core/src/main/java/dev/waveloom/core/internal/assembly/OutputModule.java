package dev.waveloom.core.internal.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.EventDispatcher;
import dev.waveloom.core.internal.output.GrowingFiles;
import dev.waveloom.core.internal.output.RestartRecord;
import dev.waveloom.core.internal.output.ResultListeners;
import dev.waveloom.core.internal.output.RunStatistics;
import dev.waveloom.core.internal.output.RunTimer;
import dev.waveloom.core.internal.output.SummaryWriter;
import dev.waveloom.core.internal.output.WriterDriver;
import dev.waveloom.core.internal.restart.RunFolder;
import java.util.ArrayList;
import java.util.List;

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
        bind(RunFolder.class).toInstance(folder);
        bind(RestartRecord.class).toInstance(new RestartRecord());
        install(new RestartModule());
    }

    @Provides
    @Singleton
    RunStatistics statistics(CaseSettings settings) {
        return new RunStatistics(settings.time().start());
    }

    @Provides
    @Singleton
    SummaryWriter summary(
            RunStatistics statistics,
            PluginServices services,
            PluginFactory plugins,
            FieldSetup fields,
            RestartRecord restarts) {
        return new SummaryWriter(
                folder::folder, statistics, services.metrics(), fields::probes, plugins::used, events, timer, restarts);
    }

    @Provides
    @Singleton
    GrowingFiles files() {
        return new GrowingFiles(folder.folder());
    }

    @Provides
    ResultListeners results(
            GrowingFiles files,
            WindowSequence windows,
            SolverSetup solvers,
            FieldSetup fields,
            WriterPlugins writers,
            PluginServices services) {
        return new ResultListeners(
                files,
                windows,
                fields.probes(),
                new WriterDriver(
                        List.copyOf(writers.byName().values()),
                        files,
                        fields.fields(),
                        solvers.participants(),
                        fields.probes(),
                        services.solverFolders(),
                        new ArrayList<>()));
    }

    @Provides
    @Singleton
    RunTimer timer(CouplingScheme scheme, SolverSetup solvers) {
        timer.watch(scheme, solvers.participants(), events);
        return timer;
    }
}
