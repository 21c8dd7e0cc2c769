package dev.waveloom.core.internal;

import com.google.common.base.Throwables;
import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.assembly.CaseAssembly;
import dev.waveloom.core.internal.assembly.EngineModule;
import dev.waveloom.core.internal.assembly.OutputAssembly;
import dev.waveloom.core.internal.assembly.PluginServices;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.coupling.AccelerationDriver;
import dev.waveloom.core.internal.engine.coupling.CouplingLoop;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.EventDispatcher;
import dev.waveloom.core.internal.output.GrowingFiles;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.RunStatistics;
import dev.waveloom.core.internal.output.RunTimer;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.core.internal.output.SummaryWriter;
import dev.waveloom.core.internal.restart.RestartFileReader;
import dev.waveloom.core.internal.restart.RestartManager;
import dev.waveloom.core.internal.restart.RunFolder;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of a job: set up, couple, and sum up, however it ends. */
final class CaseRun {
    private static final String TALLY = "tally";

    private final RunTimer timing = new RunTimer();
    private final CaseSettings settings;
    private final Cancellation brake;
    private final EventDispatcher events;
    private final RunFolder site;
    private final PluginServices host;
    private final CaseAssembly setup;
    private final RunStatistics tally;
    private final SummaryWriter ledger;

    /** The window and iteration that the loop broke off in, to put before a failure's message. */
    private String place = "";

    CaseRun(CaseRunner job, Path out, StartMode start, Listener listener, Cancellation brake) {
        Problems problems = new Problems();
        this.settings = job.read(problems);
        this.brake = brake;
        this.events = new EventDispatcher(listener);
        this.site = new RunFolder(out, start, settings, new Section("", job.tree()), events::warned);
        this.host = new PluginServices(
                () -> {
                    problems.throwIfAny();
                    return site.folder();
                },
                events::warned,
                brake,
                job.instrument());
        this.setup = new CaseAssembly(settings, host, problems);
        this.tally = new RunStatistics(settings.time().start());
        this.ledger = new SummaryWriter(site, setup, host.notes(), events, timing, tally);
    }

    Summary execute() {
        try (site) {
            try (setup) {
                setup.prepare();
                site.folder();
                // Early, so that a resumed run which stops while its solvers start still says how far it had come.
                site.saved().ifPresent(state -> tally.load(state.child(TALLY)));
                ledger.writeInterim();
                site.folder().replace(ResultFolder.CASE, site.resolvedCase());
                setup.launch();
                couple();
            } catch (InvalidInputException e) {
                if (site.isOpen()) {
                    fail(new RunFailure(Status.FAILED, String.valueOf(e.getMessage())));
                }
                throw e;
            } catch (RuntimeException | OutOfMemoryError e) {
                return fail(brake.cause().orElseGet(() -> failure(e)));
            }
            Optional<String> shortfall = tally.shortfall();
            return record(ledger.summary(
                    shortfall.isEmpty() ? Status.CONVERGED : Status.NOT_CONVERGED, shortfall.orElse(""), true));
        }
    }

    private void couple() {
        WindowSequence clock = new WindowSequence(settings.time());
        try (CouplingScheme sweep = CouplingScheme.of(settings.coupling().scheme(), setup.solvers(), brake);
                GrowingFiles files = new GrowingFiles(site.folder())) {
            Injector injector = Guice.createInjector(new EngineModule(setup, clock, sweep, events));
            timing.watch(sweep, setup.solvers(), events);
            Optional<RestartManager> checkpoints =
                    checkpoints(clock, injector.getInstance(AccelerationDriver.class), files);
            events.add(tally);
            OutputAssembly.open(setup, site.folder(), files).forEach(events::add);
            site.saved().ifPresent(RestartFileReader::release);
            checkpoints.ifPresent(events::add);
            events.add(ledger);
            announce(clock);
            try {
                timing.loop(injector.getInstance(CouplingLoop.class)::run);
            } catch (RuntimeException | OutOfMemoryError e) {
                int iteration = injector.getInstance(ConvergenceMonitor.class).iteration(clock.window());
                place = iteration == 0 || tally.hasStopped() ? "" : clock.window() + ", iteration " + iteration + ": ";
                throw e;
            }
        }
        setup.solvers().forEach(solver -> solver.run(Solver::finish));
        brake.check();
    }

    /** Loads a resumed run's state, and returns what saves it, if it is to be saved. */
    private Optional<RestartManager> checkpoints(
            WindowSequence clock, AccelerationDriver steering, GrowingFiles files) {
        Optional<Integer> every = settings.output().restartEvery();
        if (every.isEmpty() && site.saved().isEmpty()) {
            return Optional.empty();
        }
        RestartManager checkpoints = new RestartManager(site, clock, every.orElse(Integer.MAX_VALUE));
        checkpoints.add("clock", clock);
        checkpoints.add("steering", steering);
        checkpoints.add(TALLY, tally);
        checkpoints.add("warnings", events);
        checkpoints.add("timing", timing);
        checkpoints.add("notes", host.notes());
        setup.fields().forEach(field -> checkpoints.add("field '" + field.name() + "'", field));
        setup.probes().forEach(probe -> checkpoints.add("probe '" + probe.name() + "'", probe));
        setup.solvers().forEach(solver -> checkpoints.add("solver '" + solver.name() + "'", solver));
        setup.accelerator()
                .ifPresent(plugin -> checkpoints.add(
                        "accelerator '" + settings.accelerator().type() + "'", RestartManager.part(plugin)));
        setup.predictor()
                .ifPresent(plugin -> checkpoints.add(
                        "predictor '" + settings.predictor().type() + "'", RestartManager.part(plugin)));
        checkpoints.add("files", files);
        List<String> obstacles = checkpoints.obstacles();
        if (!obstacles.isEmpty() && site.saved().isEmpty()) {
            events.warned("this run cannot be resumed, and writes no restart file: " + String.join(" and ", obstacles)
                    + " cannot be restarted");
            return Optional.empty();
        }
        checkpoints.begin();
        return Optional.of(checkpoints);
    }

    private void announce(WindowSequence clock) {
        List<String> plan = new ArrayList<>(setup.plan());
        ledger.started(List.copyOf(plan));
        ledger.writeInterim();
        if (site.saved().isPresent()) {
            plan.add("resumes at t = " + Words.exact(clock.now()));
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
        if (failure.status() == Status.INTERRUPTED) {
            Summary summary = ledger.summary(Status.INTERRUPTED, interruption(), false);
            return site.isOpen() ? record(summary) : summary;
        }
        Summary summary =
                record(ledger.summary(failure.status(), place + failure.getMessage() + tally.caveat(), false));
        if (failure.getCause() != null && site.isOpen()) {
            try {
                site.folder().replace(ResultFolder.FAILURE_LOG, Throwables.getStackTraceAsString(failure.getCause()));
            } catch (RunFailure | InvalidInputException e) {
                // The summary has the message; the trace is only for the plugin's author.
            }
        }
        return summary;
    }

    private String interruption() {
        boolean resumable = site.isOpen() && site.restarts().exist();
        return "interrupted at t = " + Words.exact(tally.reached())
                + (resumable ? "; go on from the last saved window with --resume" : "") + tally.caveat();
    }

    /** Writes a summary; if that cannot be done, the run has failed. */
    private Summary record(Summary summary) {
        try {
            summary.writeTo(site.folder());
            return summary;
        } catch (RunFailure e) {
            return summary.status() == Status.FAILED
                    ? summary
                    : ledger.summary(Status.FAILED, String.valueOf(e.getMessage()), false);
        }
    }
}
