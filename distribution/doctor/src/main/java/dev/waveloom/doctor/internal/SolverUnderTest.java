package dev.waveloom.doctor.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.FinalValues;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.doctor.result.Finding;
import dev.waveloom.doctor.result.Finding.Level;
import dev.waveloom.run.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/**
 * A solver whose checkpoints, inputs and start values are tested. The first time that it crosses a window, it is made to do so again: on equal input, on
 * shifted input, and on equal input once more, since a rejected pass must leave no trace.
 */
final class SolverUnderTest implements Solver {
    /** Shares of an input by which it is shifted, until the output responds. The first is safe for any solver. */
    private static final double[] SHIFTS = {1e-4, 1e-2, 1};

    /** Shifts of an input that is zero, and so tells nothing of its units. */
    private static final double[] SHIFTS_FROM_ZERO = {1e-10, 1e-7, 1e-4, 1e-2, 1};

    /** The share of an input across which jumps are looked for, unless the output responds only to more. */
    private static final double NOISE_RANGE = 1e-3;

    /** Of that range. A shift moves the start value too, as no iteration does, and a solver may treat a zero there apart. */
    private static final double MIN_NOISE_SHIFT = 1e-6;

    /** The pass of a window at which the iteration may be going to and fro across a jump. */
    private static final int LATE_PASS = CaseChecks.EXTRA_ITERATIONS + 12;

    /** Passes on equal input, where the first three differ, to tell a leak from noise. */
    private static final int PASSES = 9;

    private record Output(RepeatabilityCheck repeatability, StartValueCheck start, NoiseCheck noise) {}

    private final String name;
    private final Solver solver;
    private final Settings settings;
    private final Map<Port, Output> outputs = new LinkedHashMap<>();
    private final List<Port> inputs = new ArrayList<>();

    /** The inputs that the output responds to, each with the share by which it had to be shifted. */
    private final Map<Port, Double> effectiveInputs = new LinkedHashMap<>();

    private final BooleanSupplier stepping;
    private Optional<RecordingWindow> latest = Optional.empty();
    private double examined = Double.NaN;
    private int passes;
    private boolean tested;
    private boolean started;

    /** Whether it is in a pass on an input of the doctor's making, or has failed in one. */
    private boolean onAlteredInput;

    private boolean restartable;

    /** Whether the run ever sends it back, and so needs its checkpoints. */
    private boolean repeated;

    /** Outputs on two meshes cannot be compared, so the tests end where a mesh changes. */
    private boolean remeshed;

    /** The supplier says whether the loop's input is a step of the power iteration. */
    SolverUnderTest(String name, Solver solver, Settings settings, BooleanSupplier stepping) {
        this.stepping = stepping;
        this.name = name;
        this.solver = solver;
        this.settings = settings;
    }

    /** What was found. A wrong start value may be why a solver never crossed a window. */
    List<Finding> findings(boolean stalled) {
        List<Finding> findings = new ArrayList<>();
        if (onAlteredInput) {
            findings.add(new Finding(
                    Level.NOTE,
                    "it was stopped on an input that the doctor had altered, which a run may never give it"));
        }
        if (!tested) {
            outputs.values().stream().filter(any -> started).forEach(output -> findings.add(output.start.finding()));
            return findings;
        }
        for (Output output : outputs.values()) {
            findings.add(output.repeatability.finding(settings.iterates() && repeated));
            output.noise.finding(stalled).ifPresent(findings::add);
            findings.add(output.start.finding());
        }
        for (Port input : outputs.isEmpty() ? List.<Port>of() : inputs) {
            findings.add(
                    effectiveInputs.containsKey(input)
                            ? new Finding(Level.OK, "its output responds to its " + input)
                            : new Finding(
                                    Level.FAULT,
                                    "it ignores its " + input + ": no change to that moved its output. Check that it"
                                            + " reads and applies it in each iteration; if it is meant to matter only"
                                            + " later, test more --windows"));
        }
        if (remeshed) {
            findings.add(new Finding(Level.NOTE, "it was tested only until it changed a mesh"));
        }
        if (!restartable) {
            findings.add(new Finding(Level.NOTE, "it cannot be restarted, so a run with it cannot be resumed"));
        }
        return findings;
    }

    @Override
    public void start() {
        solver.start();
    }

    @Override
    public List<Mesh> meshes() {
        return solver.meshes();
    }

    @Override
    public List<Port> ports() {
        List<Port> ports = solver.ports();
        for (Port port : ports) {
            if (port.isInput()) {
                inputs.add(port);
            } else {
                settings.fields().stream()
                        .filter(field -> isSourceOf(field, port))
                        .findFirst()
                        .ifPresent(field -> outputs.put(
                                port,
                                new Output(
                                        new RepeatabilityCheck(field),
                                        new StartValueCheck(field),
                                        new NoiseCheck(
                                                field,
                                                "error"
                                                        .equals(settings.table("convergence")
                                                                .get("type"))))));
            }
        }
        return ports;
    }

    @Override
    public OptionalInt steps() {
        return solver.steps();
    }

    @Override
    public void startValues(StartValues values) {
        solver.startValues(new StartValues() {
            @Override
            public void write(Port port, double[] start) {
                values.write(port, start);
                Optional.ofNullable(outputs.get(port)).ifPresent(output -> {
                    output.start.started(start);
                    output.noise.startsAt(start);
                });
            }

            @Override
            public void writeGradient(Port port, double[] gradient) {
                values.writeGradient(port, gradient);
            }
        });
        started = true;
        restartable = solver.canRestart();
    }

    @Override
    public void advance(Window window) {
        RecordingWindow real = RecordingWindow.real(window);
        cross(real, stepping.getAsBoolean());
        latest = Optional.of(real);
        repeated |= window.isRepeatable();
        remeshed |= real.hasRemeshed();
        if (window.start() != examined && !remeshed) {
            examined = window.start();
            passes = 0;
            examine(window, real);
            tested = true;
        } else if (++passes == LATE_PASS && !remeshed) {
            searchJumps(window, List.of(real, again(RecordingWindow.repeated(window))), -1);
        }
    }

    @Override
    public void updateOutputs(CouplingPoint point) {
        solver.updateOutputs(new RecordingPoint(
                point,
                (port, values) -> Optional.ofNullable(outputs.get(port))
                        .filter(any -> latest.isEmpty())
                        .ifPresent(output -> output.start.started(values))));
    }

    @Override
    public boolean handleEvents(CouplingPoint point) {
        return solver.handleEvents(point);
    }

    @Override
    public OptionalDouble nextEventTime() {
        return solver.nextEventTime();
    }

    @Override
    public boolean findsEvents() {
        return solver.findsEvents();
    }

    @Override
    public void reject() {
        solver.reject();
    }

    @Override
    public void accept() {
        solver.accept();
        if (!remeshed) {
            outputs.forEach((port, output) -> {
                double[] end = latest.orElseThrow().output(port).last();
                output.start.accepted(end);
                output.noise.startsAt(end);
            });
        }
    }

    @Override
    public void finish(FinalValues inputs) {
        solver.finish(inputs);
    }

    @Override
    public void close() {
        solver.close();
    }

    private void examine(Window window, RecordingWindow real) {
        List<RecordingWindow> equal = new ArrayList<>(List.of(real, again(RecordingWindow.repeated(window))));
        for (Port input : inputs) {
            double[] shifts = RecordingWindow.largest(window, input) > 0 ? SHIFTS : SHIFTS_FROM_ZERO;
            int tries = effectiveInputs.containsKey(input) ? 1 : shifts.length;
            for (int k = 0; k < tries; k++) {
                if (respondsTo(RecordingWindow.shifted(window, input, shifts[k]), equal)) {
                    effectiveInputs.putIfAbsent(input, shifts[k]);
                    break;
                }
            }
        }
        do {
            equal.add(again(RecordingWindow.repeated(window)));
        } while (equal.size() < PASSES
                && outputs.keySet().stream().anyMatch(port -> RepeatabilityCheck.spread(series(equal, port)) > 0));
        outputs.forEach((port, output) -> output.repeatability.observe(series(equal, port), window.start()));
        searchJumps(window, equal, MIN_NOISE_SHIFT);
    }

    /**
     * Looks for noise that repeats on equal input, unless the passes on equal input differ by as much themselves.
     *
     * @param from where the search starts, as a share of where it ends
     */
    private void searchJumps(Window window, List<RecordingWindow> equal, double from) {
        Map<Port, NoiseCheck> checks = new LinkedHashMap<>();
        outputs.forEach((port, output) -> {
            output.noise.endsAt(equal.get(0).output(port).last());
            if (RepeatabilityCheck.spread(series(equal, port)) < output.noise.threshold() / 4) {
                checks.put(port, output.noise);
            }
        });
        if (checks.isEmpty() || !settings.iterates() || !window.isRepeatable()) {
            return;
        }
        effectiveInputs.forEach((input, responding) -> {
            double to = Math.max(NOISE_RANGE, responding);
            try {
                if (RecordingWindow.largest(window, input) > 0 && to < 1) {
                    new JumpSearch(checks, shift -> again(RecordingWindow.shifted(window, input, shift)))
                            .run(from * to, to, window.start());
                }
            } catch (InputRejectedException e) {
                // The input is at the edge of what the solver takes, so there is no line to search along.
            }
        });
        again(RecordingWindow.repeated(window));
    }

    /** Whether a shift moves an output, or is rejected. Where passes differ anyway, it gets the benefit of the doubt. */
    private boolean respondsTo(RecordingWindow shifted, List<RecordingWindow> equal) {
        try {
            again(shifted);
        } catch (InputRejectedException e) {
            return true;
        }
        RecordingWindow before = equal.get(equal.size() - 1);
        return outputs.keySet().stream().anyMatch(port -> shifted.output(port).distance(before.output(port)) > 0);
    }

    private RecordingWindow again(RecordingWindow trial) {
        solver.reject();
        cross(trial, trial.isShifted());
        return trial;
    }

    private void cross(RecordingWindow pass, boolean altered) {
        onAlteredInput = altered;
        try {
            solver.advance(pass);
        } catch (InputRejectedException e) {
            onAlteredInput = false;
            throw e;
        }
        onAlteredInput = false;
    }

    private boolean isSourceOf(Settings.FieldSettings field, Port port) {
        return field.from().equals(name)
                && field.output().equals(port.name())
                && field.fromMesh().map(port.mesh().name()::equals).orElse(true);
    }

    private static List<OutputSamples> series(List<RecordingWindow> trials, Port port) {
        return trials.stream().map(trial -> trial.output(port)).toList();
    }
}
