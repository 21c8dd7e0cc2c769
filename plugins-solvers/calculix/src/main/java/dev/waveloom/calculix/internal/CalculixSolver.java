package dev.waveloom.calculix.internal;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.calculix.internal.JobSequence.TimeStep;
import dev.waveloom.calculix.internal.deck.CoupledStep;
import dev.waveloom.calculix.internal.job.JobDeck.Kind;
import dev.waveloom.calculix.internal.job.JobResult;
import dev.waveloom.calculix.internal.job.NodalLoad;
import dev.waveloom.calculix.internal.job.NodalVariable;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** CalculiX as a solver: it divides each window into time steps, and runs them as one job. */
final class CalculixSolver implements Solver {
    static final int MAX_STEPS = 10_000;

    /** The share of the first time step in which loads set in. The error is its square times that of a step. */
    private static final double ONSET = 0.01;

    /** The share of an increment after which the heat flux is taken for that at the start. */
    private static final double INSTANT = 1e-6;

    private interface FileWork {
        void run() throws IOException;
    }

    private final CoupledStep step;
    private final CoupledFields fields;
    private final InterfaceCards cards;
    private final Optional<Integer> steps;
    private final JobSequence jobs;
    private List<TimeStep> pass = List.of();
    private @Nullable JobResult reached;

    /** Settled in the first pass, since another division into steps would make the output jump. */
    private Optional<Boolean> startsLoaded = Optional.empty();

    CalculixSolver(
            CoupledStep step, CoupledFields fields, InterfaceCards cards, Optional<Integer> steps, JobSequence jobs) {
        this.step = step;
        this.fields = fields;
        this.cards = cards;
        this.steps = steps;
        this.jobs = jobs;
    }

    @Override
    public List<Port> ports() {
        return fields.ports();
    }

    @Override
    public OptionalInt steps() {
        return steps.map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    @Override
    public void startValues(StartValues values) {
        withFiles(() -> {
            try {
                Optional<JobResult> preload = jobs.begin();
                for (Map.Entry<NodalVariable, Port> output : fields.outputs().entrySet()) {
                    NodalVariable variable = output.getKey();
                    double[] nodal = variable == NodalVariable.RFL ? startHeat(preload) : atStart(variable, preload);
                    values.write(output.getValue(), fields.output(variable, nodal));
                }
            } catch (InputRejectedException e) {
                throw new PluginException("before the first window, " + e.getMessage());
            }
        });
    }

    @Override
    public void advance(Window window) {
        int count = steps.orElseGet(() -> step.stepsAcross(window.size()));
        if (count > MAX_STEPS) {
            throw new PluginException(step.procedure().head().place() + ": this increment gives more than " + MAX_STEPS
                    + " steps in a window; make it larger, or set steps");
        }
        pass = timeSteps(window, count);
        withFiles(() -> reached = jobs.run(pass));
        fields.outputs().forEach((variable, port) -> {
            List<double[]> ends = Objects.requireNonNull(
                    Objects.requireNonNull(reached).values().get(variable));
            for (int k = 1; k <= count; k++) {
                window.write(
                        port, window.time(k, count), fields.output(variable, ends.get(ends.size() - 1 - count + k)));
            }
        });
    }

    @Override
    public void reject() {
        reached = null;
    }

    @Override
    public void accept() {
        withFiles(() -> jobs.accept(Objects.requireNonNull(reached, "no window has been crossed"), pass));
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        withFiles(() -> jobs.save(state));
    }

    @Override
    public void load(StateReader state) {
        jobs.load(state);
    }

    @Override
    public void finish() {
        withFiles(jobs::finish);
    }

    @Override
    public void close() {
        jobs.close();
    }

    private List<TimeStep> timeSteps(Window window, int count) {
        List<TimeStep> all = new ArrayList<>();
        double length = window.size() / count;
        double onset = jobs.isAtStart() && needsOnset(window, length) ? ONSET * length : 0;
        if (onset > 0) {
            all.add(new TimeStep(Kind.ONSET, onset, fields.read(window, window.start() + onset)));
        }
        for (int k = 1; k <= count; k++) {
            Kind kind = k == 1 && jobs.isAtStart() ? Kind.FIRST : Kind.LATER;
            all.add(new TimeStep(kind, k == 1 ? length - onset : length, fields.read(window, window.time(k, count))));
        }
        return all;
    }

    /** Whether a ramp from zero would lose half of a load in the first step. One step of backward Euler sees only its end. */
    private boolean needsOnset(Window window, double length) {
        if (!step.isDynamic()) {
            return step.isTransient() && step.firstIncrement(length) < length;
        }
        if (startsLoaded.isEmpty()) {
            startsLoaded = Optional.of(step.hasOwnForces()
                    || jobs.isPreloaded()
                    || fields.read(window, window.start()).values().stream()
                            .flatMapToDouble(Arrays::stream)
                            .anyMatch(value -> value != 0));
        }
        return startsLoaded.get();
    }

    private double[] atStart(NodalVariable variable, Optional<JobResult> preload) {
        return preload.map(job -> job.values().get(variable))
                .map(ends -> ends.get(0))
                .orElseGet(() -> cards.initial(variable));
    }

    /** From a step that is not kept, in which the coupled nodes stay at their temperature. */
    private double[] startHeat(Optional<JobResult> preload) throws IOException {
        double length = step.storesHeat() ? INSTANT * step.firstIncrement(1) : step.firstIncrement(1);
        Map<NodalLoad, double[]> held = fields.loads().contains(NodalLoad.FIXED_TEMPERATURE)
                ? Map.of(NodalLoad.FIXED_TEMPERATURE, atStart(NodalVariable.NT, preload))
                : Map.of();
        return atStart(NodalVariable.RFL, Optional.of(jobs.run(List.of(new TimeStep(Kind.FIRST, length, held)))));
    }

    private static void withFiles(FileWork work) {
        try {
            work.run();
        } catch (IOException e) {
            throw new PluginException("cannot run CalculiX, or read or write its files: " + Words.fileAndCause(e), e);
        }
    }
}
