package dev.waveloom.doctor.internal;

import dev.waveloom.api.Mesh;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A solver whose checkpoints, inputs and start values are tested. The first time that it crosses a window, it is made to do so again: on equal input, on
 * shifted input, and on equal input once more, since a rejected pass must leave no trace.
 */
final class SolverUnderTest implements Solver {
    /** Shares of an input by which it is shifted, until the output responds. The first is safe for any solver. */
    private static final double[] SHIFTS = {1e-4, 1e-2, 1};

    /** Passes on equal input, where the first three differ, to tell a leak from noise. */
    private static final int PASSES = 9;

    private record Output(RepeatabilityCheck repeatability, StartValueCheck start) {}

    private final String name;
    private final Solver solver;
    private final Settings settings;
    private final Map<Port, Output> outputs = new LinkedHashMap<>();
    private final List<Port> inputs = new ArrayList<>();
    private final Set<Port> effectiveInputs = new LinkedHashSet<>();
    private Optional<RecordingWindow> latest = Optional.empty();
    private double examined = Double.NaN;
    private boolean started;
    private boolean restartable;

    /** Whether the run ever sends it back, and so needs its checkpoints. */
    private boolean repeated;

    /** Outputs on two meshes cannot be compared, so the tests end where a mesh changes. */
    private boolean remeshed;

    SolverUnderTest(String name, Solver solver, Settings settings) {
        this.name = name;
        this.solver = solver;
        this.settings = settings;
    }

    /** What was found. A wrong start value may be why a solver never crossed a window. */
    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (Double.isNaN(examined)) {
            return outputs.values().stream()
                    .filter(any -> started)
                    .map(output -> output.start.finding())
                    .toList();
        }
        for (Output output : outputs.values()) {
            findings.add(output.repeatability.finding(settings.iterates() && repeated));
            findings.add(output.start.finding());
        }
        for (Port input : outputs.isEmpty() ? List.<Port>of() : inputs) {
            findings.add(
                    effectiveInputs.contains(input)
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
                                port, new Output(new RepeatabilityCheck(field), new StartValueCheck(field))));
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
                Optional.ofNullable(outputs.get(port)).ifPresent(output -> output.start.started(start));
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
        solver.advance(real);
        latest = Optional.of(real);
        repeated |= window.isRepeatable();
        remeshed |= real.hasRemeshed();
        if (window.start() != examined && !remeshed) {
            examined = window.start();
            examine(window, real);
        }
    }

    @Override
    public void reject() {
        solver.reject();
    }

    @Override
    public void accept() {
        solver.accept();
        if (!remeshed) {
            outputs.forEach((port, output) ->
                    output.start.accepted(latest.orElseThrow().output(port).last()));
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
            int tries = effectiveInputs.contains(input) ? 1 : SHIFTS.length;
            for (int k = 0; k < tries; k++) {
                if (respondsTo(RecordingWindow.shifted(window, input, SHIFTS[k]), equal)) {
                    effectiveInputs.add(input);
                    break;
                }
            }
        }
        do {
            equal.add(again(RecordingWindow.repeated(window)));
        } while (equal.size() < PASSES
                && outputs.keySet().stream().anyMatch(port -> RepeatabilityCheck.spread(series(equal, port)) > 0));
        outputs.forEach((port, output) -> output.repeatability.observe(series(equal, port), window.start()));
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
        solver.advance(trial);
        return trial;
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
