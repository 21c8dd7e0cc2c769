package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.data.FieldWriter;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solver in its run, with the fields that reach its ports. */
public final class Participant implements Restartable {
    /** The maximum number of samples of an output in one window. */
    public static final int MAX_STEPS = 1_000_000;

    private final String name;
    private final Guarded<Solver> solver;
    private final Cancellation cancellation;
    private final SolverPorts ports = new SolverPorts();
    private final OptionalInt steps;

    private boolean repeatable = true;
    private boolean locatesEvents;
    private boolean left;
    private long nanos;

    /** When the call to it that is under way began. Another thread reads this. */
    private volatile OptionalLong calledAt = OptionalLong.empty();

    /** Its pass across the present window, until that is accepted or rejected. */
    private @Nullable SolverWindow pass;

    /** Whether that pass chose the window, and so stands for the first that the scheme asks for. */
    private boolean ahead;

    private Optional<String> stopRequest = Optional.empty();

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

    /** How long the run has been waiting for it to return from a call, if it is. Any thread may ask. */
    public OptionalLong nanosInCall() {
        OptionalLong began = calledAt;
        return began.isPresent() ? OptionalLong.of(System.nanoTime() - began.getAsLong()) : began;
    }

    /** Asks for its ports. */
    public List<Port> declare() {
        ports.declare(call(plugin -> List.copyOf(plugin.ports())));
        return ports.all();
    }

    /** The ports that it has declared. */
    public List<Port> ports() {
        return ports.all();
    }

    /** Connects an input. Several fields to one input are added. */
    public void reads(FieldReader reader) {
        ports.connect(reader);
    }

    /** Connects an output; the check hears how many samples the field has after each window. */
    public void feeds(Port output, FieldWriter writer, StepCountCheck check) {
        ports.output(output).connect(writer, check);
    }

    public boolean writes(CoupledField field) {
        return field.definition().writer().equals(name);
    }

    /** Takes its start values, and returns the fields that should have one and do not. */
    public List<CoupledField> takeStartValues(double time) {
        List<FieldWriter> missing = new ArrayList<>();
        ports.outputs().forEach(output -> missing.addAll(output.initializing()));
        run(plugin -> plugin.startValues(new StartValues() {
            @Override
            public void write(Port output, double[] values) {
                ports.output(output).start(time, values);
                missing.removeAll(ports.output(output).initializing());
            }

            @Override
            public void writeGradient(Port output, double[] gradient) {
                ports.output(output).startGradient(gradient);
            }
        }));
        return missing.stream().map(FieldWriter::field).toList();
    }

    /** Promises that it will cross each window once. */
    public void neverRepeat() {
        repeatable = false;
    }

    /**
     * Has it cross the window; the result says why, if it rejects its input.
     *
     * @throws Departure if it leaves instead
     */
    public Optional<String> advance(TimeWindow window) {
        if (ahead) {
            ahead = false;
            return Optional.empty();
        }
        return advance(window, SolverWindow.Purpose.CROSS);
    }

    /** Has it take one step of its choice within a span, and returns that step as a window. */
    public TimeWindow chooseWindow(TimeWindow span) {
        advance(span, SolverWindow.Purpose.CHOOSE).ifPresent(rejection -> {
            throw new RunFailure(
                    Status.FAILED, rejection + ". That was the window's start value, so there is no other to try.");
        });
        ahead = true;
        return Objects.requireNonNull(pass).window();
    }

    /** Whether it has changed a mesh in its pass across the present window. */
    public boolean hasRemeshed() {
        return pass != null && pass.hasRemeshed();
    }

    /** Says whether the coming passes are to end at the events that it announces. */
    public void locateEvents(boolean locates) {
        locatesEvents = locates;
    }

    /** The time of the first event that it has announced in its present pass; infinite if there is none. */
    public double announcedEvent() {
        return pass == null ? Double.POSITIVE_INFINITY : pass.event();
    }

    /** The values that it gives its fields between two windows, from its present inputs. */
    public Map<FieldWriter, double[]> outputsAt(double time) {
        SolverPoint point = pointAt(time);
        run(plugin -> plugin.updateOutputs(point));
        return point.written();
    }

    /** Has it handle the events that are due, and says whether there were any. */
    public boolean handleEvents(double time) {
        return call(plugin -> plugin.handleEvents(pointAt(time)));
    }

    public boolean hasLeft() {
        return left;
    }

    /** Offers it a window that another solver has left, unless it has entered that already. */
    public boolean leavesIfOffered(TimeWindow window) {
        try {
            if (pass == null) {
                advance(window, SolverWindow.Purpose.OFFER);
            }
            return false;
        } catch (Departure e) {
            return true;
        }
    }

    /** Why it wants the run to end, if it has said so in an accepted pass. */
    public Optional<String> stopRequest() {
        return stopRequest;
    }

    /** Takes it back to the window's start, if it has left that. */
    public void reject() {
        if (pass != null) {
            endPass(Solver::reject);
        }
    }

    public void accept() {
        if (pass != null && stopRequest.isEmpty()) {
            stopRequest = pass.stopRequest();
        }
        endPass(Solver::accept);
    }

    /** The writers of the fields that it feeds. */
    public Stream<FieldWriter> writers() {
        return ports.outputs().stream().flatMap(output -> output.writers().stream());
    }

    /** Tells it that the run has ended well. */
    public void finish() {
        run(plugin -> plugin.finish(ports));
    }

    public <R> R call(Function<Solver, R> call) {
        calledAt = OptionalLong.of(System.nanoTime());
        try {
            return cancellation.during(() -> solver.call(call));
        } finally {
            calledAt = OptionalLong.empty();
        }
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

    private SolverPoint pointAt(double time) {
        return new SolverPoint(time, ports, reason -> stopRequest = stopRequest.or(() -> Optional.of(reason)));
    }

    private Optional<String> advance(TimeWindow window, SolverWindow.Purpose purpose) {
        SolverWindow entered = new SolverWindow(window, purpose, repeatable, ports, cancellation);
        pass = entered;
        if (locatesEvents) {
            entered.locateEvents();
        }
        long began = System.nanoTime();
        try {
            Optional<String> refusal = call(plugin -> cross(plugin, entered));
            if (left) {
                throw new Departure(refusal.orElseThrow());
            }
            return refusal;
        } catch (RunFailure e) {
            throw e.getCause() == null ? e : withOutputs(e);
        } finally {
            nanos += System.nanoTime() - began - entered.close();
        }
    }

    private Optional<String> cross(Solver plugin, SolverWindow window) {
        try {
            plugin.advance(window);
        } catch (InputRejectedException e) {
            return Optional.of("solver '" + name + "' rejected its input: " + e.getMessage());
        } catch (SolverLeftException e) {
            left = true;
            return Optional.of("solver '" + name + "' left: " + e.getMessage());
        }
        window.checkWhole();
        return Optional.empty();
    }

    /** A failure of the solver's own code, with the fields that it leaves unwritten unless it names one already. */
    private RunFailure withOutputs(RunFailure failure) {
        String message = String.valueOf(failure.getMessage());
        List<String> fields = ports.outputs().stream()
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
        pass = null;
        run(verdict);
        nanos += System.nanoTime() - began;
    }
}
