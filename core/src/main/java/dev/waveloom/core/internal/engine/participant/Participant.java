package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;

/** A solver in its run, with the fields that reach its ports. */
public final class Participant implements Restartable {
    /** The most samples of an output in one window. */
    public static final int MAX_STEPS = 1_000_000;

    private final String name;
    private final Guarded<Solver> solver;
    private final Cancellation cancellation;
    private final Map<Port, FieldReader> inputs = new LinkedHashMap<>();
    private final Map<Port, OutputPort> outputs = new LinkedHashMap<>();
    private final OptionalInt steps;
    private List<Port> ports = List.of();
    private boolean repeatable = true;
    private boolean advanced;
    private long nanos;

    public Participant(String name, Guarded<Solver> solver, Cancellation cancellation) {
        this.name = name;
        this.solver = solver;
        this.cancellation = cancellation;
        this.steps = solver.call(
                plugin -> plugin.steps().stream().filter(count -> count > 0).findAny());
    }

    public String name() {
        return name;
    }

    /** Its steps per window, if it announces them. */
    public OptionalInt steps() {
        return steps;
    }

    /** The time spent in its own code across windows. */
    public long nanos() {
        return nanos;
    }

    /** Asks for its ports. */
    public List<Port> declare() {
        ports = call(plugin -> List.copyOf(plugin.ports()));
        ports.stream().filter(port -> !port.isInput()).forEach(port -> outputs.put(port, new OutputPort(port)));
        return ports;
    }

    /** The ports that it has declared. */
    public List<Port> ports() {
        return ports;
    }

    /** Connects an input. */
    public void reads(Port port, FieldReader reader) {
        inputs.put(port, reader);
    }

    /** Connects an output; the check hears how many samples the field has after each pass. */
    public void feeds(CoupledField field, StepCountCheck check) {
        OutputPort.of(outputs, field.port()).connect(field, check);
    }

    public boolean writes(CoupledField field) {
        return field.definition().writer().equals(name);
    }

    /** The fields that it reads. */
    public List<CoupledField> inputs() {
        return inputs.values().stream().map(FieldReader::field).toList();
    }

    /** Takes its start values, and returns the fields that should have one and do not. */
    public List<CoupledField> takeStartValues(double time) {
        List<CoupledField> missing = new ArrayList<>();
        outputs.values().forEach(output -> missing.addAll(output.initializedFields()));
        run(plugin -> plugin.startValues((port, values) -> {
            OutputPort output = OutputPort.of(outputs, port);
            output.start(time, values);
            missing.removeAll(output.initializedFields());
        }));
        return missing;
    }

    /** Promises that it will cross each window once. */
    public void neverRepeat() {
        repeatable = false;
    }

    /** Has it cross the window; the result says why, if it rejects its input. */
    public Optional<String> advance(TimeWindow window) {
        SolverWindow pass = new SolverWindow(window, repeatable, inputs, outputs, cancellation);
        advanced = true;
        long began = System.nanoTime();
        try {
            return call(plugin -> {
                try {
                    plugin.advance(pass);
                } catch (InputRejectedException e) {
                    return Optional.of("solver '" + name + "' rejected its input: " + e.getMessage());
                }
                pass.checkWhole();
                return Optional.empty();
            });
        } catch (RunFailure e) {
            throw e.getCause() == null ? e : withOutputs(e);
        } finally {
            nanos += System.nanoTime() - began - pass.close();
        }
    }

    /** Takes it back to the window's start, if it has left it. */
    public void reject() {
        if (advanced) {
            endPass(Solver::reject);
        }
    }

    public void accept() {
        endPass(Solver::accept);
    }

    public <R> R call(Function<Solver, R> call) {
        return cancellation.during(() -> solver.call(call));
    }

    public void run(Consumer<Solver> call) {
        call(plugin -> {
            call.accept(plugin);
            return true;
        });
    }

    @Override
    public boolean canRestart() {
        return call(Solver::canRestart);
    }

    @Override
    public void save(StateWriter state) {
        run(plugin -> plugin.save(state));
    }

    @Override
    public void load(StateReader state) {
        run(plugin -> plugin.load(state));
    }

    /** A failure of the solver's own code, with the fields that it leaves unwritten unless it names one already. */
    private RunFailure withOutputs(RunFailure failure) {
        String message = String.valueOf(failure.getMessage());
        List<String> fields = outputs.values().stream()
                .flatMap(output -> output.fieldNames().stream())
                .toList();
        String title = "solver '" + name + "' failed";
        return fields.isEmpty() || !message.startsWith(title) || message.contains("field '")
                ? failure
                : new RunFailure(
                        failure.status(),
                        title + " to compute field " + Words.quoted(fields) + message.substring(title.length()),
                        failure.getCause());
    }

    private void endPass(Consumer<Solver> verdict) {
        long began = System.nanoTime();
        advanced = false;
        run(verdict);
        nanos += System.nanoTime() - began;
    }
}
