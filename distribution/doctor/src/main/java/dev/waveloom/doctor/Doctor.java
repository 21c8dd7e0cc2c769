package dev.waveloom.doctor;

import dev.waveloom.Simulation;
import dev.waveloom.doctor.internal.CaseChecks;
import dev.waveloom.doctor.internal.LogFolder;
import dev.waveloom.doctor.internal.MappingFindings;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.doctor.result.Finding;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import dev.waveloom.run.Settings;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Does what {@code waveloom doctor} does: runs the first windows of a case, and tests the solvers' checkpoints, inputs and
 * start values, and the strength of their coupling. It uses none of the case's {@code [output]}. It keeps no
 * file, unless the run's error names one, such as a program's log; its temporary folder then stays.
 *
 * <pre>
 * List&lt;Finding&gt; faults = Doctor.of(Simulation.ofFile(Path.of("heat.toml"))).run().faults();
 * </pre>
 */
public final class Doctor {
    private static final int MAX_ITERATIONS = 200;

    private final Simulation simulation;
    private int windows = 3;
    private Listener listener = new Listener() {};
    private volatile Optional<Simulation> running = Optional.empty();
    private volatile boolean cancelled;

    private Doctor(Simulation simulation) {
        this.simulation = simulation;
    }

    /** The doctor for a {@linkplain Simulation#copy copy} of a simulation as it is now. */
    public static Doctor of(Simulation simulation) {
        return new Doctor(simulation.copy());
    }

    /**
     * Sets the number of windows to test, from the first; 3 by default.
     *
     * @throws IllegalArgumentException if it is less than 1
     */
    public Doctor windows(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the doctor needs at least 1 window, but got " + count);
        }
        windows = count;
        return this;
    }

    /** Sets the listener that hears the events of the test run. */
    public Doctor listener(Listener events) {
        listener = events;
        return this;
    }

    /**
     * Runs the tests on this thread.
     *
     * @throws BadInputException if the case cannot run as it is written
     */
    public DoctorResult run() {
        Settings settings = settings();
        CaseChecks checks = new CaseChecks(settings);
        Simulation test = shortened(settings)
                .wrapSolvers(checks::wrapSolver)
                .wrapAccelerator(checks::wrapAccelerator)
                .listener(listener);
        running = Optional.of(test);
        if (cancelled) {
            test.cancel();
        }
        Result run;
        try (LogFolder folder = new LogFolder()) {
            run = test.out(folder.path()).run();
            folder.keepIfNamedIn(run.message());
        }
        List<Finding> findings = new ArrayList<>(MappingFindings.of(run));
        findings.addAll(checks.findings(run.status() == Status.NOT_CONVERGED));
        return new Findings(List.copyOf(findings), run);
    }

    /** Stops the tests from any thread. The result's run then says that it was interrupted. */
    public void cancel() {
        cancelled = true;
        running.ifPresent(Simulation::cancel);
    }

    /** A valid case is not checked here, since that would close the caller's own solvers before they have run. */
    private Settings settings() {
        try {
            return simulation.settings();
        } catch (BadInputException e) {
            // The full check throws these problems, and those of the plugins too.
            return simulation.check().settings();
        }
    }

    /** The case for a few windows, which writes nothing optional, and goes on past one that fails unless it shrinks. */
    private Simulation shortened(Settings settings) {
        Map<String, Object> coupling = settings.table("coupling");
        int iterations = coupling.get("max-iterations") instanceof Number given
                ? Math.min(given.intValue(), MAX_ITERATIONS)
                : MAX_ITERATIONS;
        Simulation copy = simulation.copy();
        if (Double.isFinite(settings.window())) {
            copy.set("time.end", Math.min(settings.end(), settings.start() + windows * settings.window()));
        } else {
            copy.set("time.max-windows", windows);
        }
        return copy.omit("output")
                .set("coupling.on-failure", "shrink".equals(coupling.get("on-failure")) ? "shrink" : "continue")
                .set("coupling.max-iterations", iterations + CaseChecks.EXTRA_ITERATIONS);
    }

    private record Findings(List<Finding> findings, Result run) implements DoctorResult {}
}
