package dev.waveloom.core.internal;

import com.google.common.base.Throwables;
import dev.waveloom.api.PluginException;
import dev.waveloom.core.internal.assembly.Assembly;
import dev.waveloom.core.internal.assembly.OutputModule;
import dev.waveloom.core.internal.assembly.PluginModule;
import dev.waveloom.core.internal.assembly.PluginServices;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.convergence.InstabilityMonitor;
import dev.waveloom.core.internal.engine.coupling.CouplingLoop;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.data.BoundsMonitor;
import dev.waveloom.core.internal.engine.event.ConsistentValues;
import dev.waveloom.core.internal.engine.schedule.EarlyEnd;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.EventDispatcher;
import dev.waveloom.core.internal.output.GrowingFiles;
import dev.waveloom.core.internal.output.ProgressWriter;
import dev.waveloom.core.internal.output.RestartRecord;
import dev.waveloom.core.internal.output.ResultListeners;
import dev.waveloom.core.internal.output.RunStatistics;
import dev.waveloom.core.internal.output.RunTimer;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.core.internal.output.SummaryWriter;
import dev.waveloom.core.internal.restart.RestartManager;
import dev.waveloom.core.internal.restart.Resumption;
import dev.waveloom.core.internal.restart.RunFolder;
import dev.waveloom.core.internal.restart.SavePolicy;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of a case: set up, couple, and sum up, however it ends. */
final class CaseRun {
    private final Cancellation cancellation;
    private final SavePolicy policy;
    private final EventDispatcher events;
    private final RunFolder folder;
    private final Assembly assembly;
    private final RunStatistics statistics;
    private final SummaryWriter summary;
    private final ProgressWriter progress;
    private final PluginServices services;

    /** Whether this run has begun to write. Until then, a resumed run leaves the earlier results as they are. */
    private boolean writing;

    /** The window and iteration that the loop broke off in, to put before a failure's message. */
    private String place = "";

    CaseRun(
            CaseRunner runner,
            Path out,
            StartMode start,
            SavePolicy policy,
            Listener listener,
            Cancellation cancellation) {
        RunTimer timer = new RunTimer();
        Problems problems = new Problems();
        CaseSettings settings = runner.read(problems);
        this.cancellation = cancellation;
        this.policy = policy;
        this.events = new EventDispatcher(listener);
        this.folder = new RunFolder(out, start, policy, settings, new Section("", runner.tree()), events::warned);
        this.services = new PluginServices(
                () -> {
                    problems.throwIfAny();
                    return folder.folder();
                },
                events::warned,
                cancellation,
                runner.instrument());
        this.assembly =
                new Assembly(new PluginModule(settings, problems, services), new OutputModule(folder, events, timer));
        this.statistics = assembly.get(RunStatistics.class);
        this.summary = assembly.get(SummaryWriter.class);
        CaseSettings.Time time = settings.time();
        this.progress = new ProgressWriter(time.start(), time.end(), time.count());
    }

    Summary execute() {
        try (folder;
                progress) {
            try (assembly) {
                setUp();
                couple();
            } catch (InvalidInputException e) {
                if (folder.isOpen() && (writing || folder.resumption().isEmpty())) {
                    fail(new RunFailure(Status.FAILED, String.valueOf(e.getMessage())));
                }
                throw e;
            } catch (RuntimeException | OutOfMemoryError e) {
                return fail(cancellation.cause().orElseGet(() -> failure(e)));
            }
            Optional<String> shortfall = statistics.shortfall();
            return record(summary.summary(
                    shortfall.isEmpty() ? Status.CONVERGED : Status.NOT_CONVERGED, shortfall.orElse(""), true));
        }
    }

    private void setUp() {
        assembly.prepare();
        progress.open(folder.folder(), assembly.solvers());
        folder.checkInputs(services.dependencies(), services.copies());
        Optional<Resumption> resumption = folder.resumption();
        // Early, so that a resumed run which stops while its solvers start still says how far it had come.
        resumption.ifPresentOrElse(
                saved -> statistics.load(saved.state().child(RestartManager.STATISTICS)), this::beginWriting);
        assembly.launch();
        resumption.ifPresent(saved -> {
            saved.checkSolvers(assembly.solvers());
            beginWriting();
        });
    }

    private void beginWriting() {
        writing = true;
        folder.folder().deleteStale();
        summary.writeInterim();
        folder.folder().replace(ResultFileNames.CASE, folder.resolvedCase());
    }

    @SuppressWarnings("try") // The scheme's threads and the files are only to be closed.
    private void couple() {
        try (CouplingScheme scheme = assembly.get(CouplingScheme.class);
                GrowingFiles files = assembly.get(GrowingFiles.class)) {
            RunTimer timer = assembly.get(RunTimer.class);
            RestartManager restart = assembly.get(RestartManager.class);
            restart.begin();
            WindowSequence windows = assembly.get(WindowSequence.class);
            if (folder.resumption().isEmpty()) {
                assembly.get(ConsistentValues.class).start(windows.now());
            }
            events.add(statistics);
            assembly.get(ResultListeners.class).open().forEach(events::add);
            folder.resumption().ifPresent(saved -> saved.state().release());
            InstabilityMonitor instability = assembly.get(InstabilityMonitor.class);
            instability.begin();
            events.add(instability);
            events.add(assembly.get(BoundsMonitor.class));
            events.add(restart);
            events.add(summary);
            events.add(progress);
            announce(windows);
            CouplingLoop loop = assembly.get(CouplingLoop.class);
            ConvergenceMonitor convergence = assembly.get(ConvergenceMonitor.class);
            progress.beginLoop(windows.current().number() - 1, windows.now());
            try {
                timer.loop(loop::run);
            } catch (RuntimeException | OutOfMemoryError e) {
                int iteration = convergence.iterationIn(windows.current());
                place = iteration == 0 || statistics.hasStopped()
                        ? ""
                        : windows.current() + ", iteration " + iteration + ": ";
                throw e;
            } finally {
                progress.endLoop();
                instability.end();
            }
        }
        assembly.get(EarlyEnd.class).reason().ifPresent(statistics::endedEarly);
        assembly.finish();
        cancellation.check();
    }

    private void announce(WindowSequence windows) {
        List<String> plan = new ArrayList<>(assembly.description());
        plan.addAll(assembly.get(RestartRecord.class).describeChanges());
        summary.started(List.copyOf(plan));
        if (folder.resumption().isPresent()) {
            plan.add("resumes at t = " + Words.exact(windows.now()));
        }
        events.started(List.copyOf(plan));
    }

    private static RunFailure failure(Throwable e) {
        if (e instanceof RunFailure failure) {
            return failure;
        }
        if (e instanceof PluginException) {
            // Outside a plugin's call, only a restart file that lacks an entry throws this.
            return new RunFailure(Status.FAILED, "cannot resume: " + e.getMessage());
        }
        return e instanceof OutOfMemoryError
                ? new RunFailure(Status.FAILED, "out of memory. " + Words.moreMemory())
                : new RunFailure(Status.FAILED, "Waveloom failed: " + e, e);
    }

    private Summary fail(RunFailure failure) {
        // What ends a job ends its programs too, and may do so before the run has been saved.
        if (failure.status() == Status.INTERRUPTED || (failure.status() == Status.FAILED && policy.isSuspending())) {
            Summary interrupted = summary.summary(Status.INTERRUPTED, interruption(), false);
            return folder.isOpen() ? record(interrupted) : interrupted;
        }
        Summary failed =
                record(summary.summary(failure.status(), place + failure.getMessage() + statistics.caveat(), false));
        if (failure.getCause() != null && folder.isOpen()) {
            try {
                folder.folder()
                        .replace(ResultFileNames.FAILURE_LOG, Throwables.getStackTraceAsString(failure.getCause()));
            } catch (RunFailure | InvalidInputException e) {
                // The summary has the message; the trace is only for the plugin's author.
            }
        }
        return failed;
    }

    private String interruption() {
        boolean resumable = folder.isOpen() && folder.restarts().exist();
        return "interrupted at t = " + Words.exact(statistics.reached())
                + (resumable ? "; go on from the last saved window with --resume" : "") + statistics.caveat();
    }

    /** Writes a summary; if that cannot be done, the run has failed. */
    private Summary record(Summary result) {
        try {
            if (!writing) {
                folder.folder().deleteStale();
            }
            result.writeTo(folder.folder());
            return result;
        } catch (RunFailure e) {
            return result.status() == Status.FAILED
                    ? result
                    : summary.summary(Status.FAILED, String.valueOf(e.getMessage()), false);
        }
    }
}
