package dev.waveloom.api.solver;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Restartable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A black box that integrates its own physics across a window, in steps of its choice.
 *
 * <p>The order of calls is
 *
 * <pre>
 * start, meshes, ports, startValues, [load,] { { advance, reject } advance, accept [, domain] [, save] } finish, close
 * </pre>
 *
 * After {@code startValues} and after each {@code accept}, {@code updateOutputs} and {@code handleEvents} may be called
 * several times. A run that fails goes straight to {@code close}. A thread that waits in one of these calls is interrupted when the
 * run is stopped, and should then throw.
 */
public interface Solver extends Restartable, AutoCloseable {
    /** Launches what it needs. All solvers that start programs are started before any is asked for its ports. */
    default void start() {}

    /**
     * Its own meshes, for other solvers and for fields that are exchanged on them. All solvers that start programs are
     * asked for these before any is asked for its ports. The meshes of its ports count without being listed, once
     * those are known.
     */
    default List<Mesh> meshes() {
        return List.of();
    }

    /** The fields that it reads and writes, with their meshes. Asked for once. */
    List<Port> ports();

    /** Its steps per window, if they are even and known beforehand. May be asked for at any time. */
    default OptionalInt steps() {
        return OptionalInt.empty();
    }

    /** Gives its outputs at the start time. One that it leaves out starts at zero, with a warning. */
    void startValues(StartValues values);

    /**
     * Integrates from the window's start to its end, writing a sample of each output after each step.
     *
     * @throws InputRejectedException if this input cannot be solved for, but another might
     * @throws SolverLeftException if it will take no more steps
     */
    void advance(Window window);

    /**
     * Goes back to the window's start, also from an {@code advance} that threw. The next window starts at the same time
     * but may be shorter. On equal input it must give equal output.
     */
    void reject();

    /** Keeps the state that the last {@code advance} reached, as the start of the next window. */
    void accept();

    /**
     * Gives the outputs that depend on its inputs at the same instant, or that an event has changed. It keeps its state:
     * Waveloom calls it with trial inputs until all solvers agree, at the start of a run and after each event.
     */
    default void updateOutputs(CouplingPoint point) {}

    /**
     * Handles the events that are due between two windows, on inputs that agree, and says whether there were any. If
     * so, all fields may jump here, and the next window starts from what {@link #updateOutputs} gives.
     */
    default boolean handleEvents(CouplingPoint point) {
        return false;
    }

    /** The time of its next event, if that is known beforehand. A window then ends there, where the case allows it. */
    default OptionalDouble nextEventTime() {
        return OptionalDouble.empty();
    }

    /** Whether it may {@linkplain Window#announceEvent announce events} that it finds while it crosses a window. */
    default boolean findsEvents() {
        return false;
    }

    /** Its own domain in the accepted state, where the case asks for VTK files. */
    default Optional<Domain> domain() {
        return Optional.empty();
    }

    /** Ends a run whose last window has been accepted. */
    default void finish() {}

    /** As {@link #finish()}, which it calls by default, for a solver that wants its partners' last values. */
    default void finish(FinalValues inputs) {
        finish();
    }

    /** Releases what it holds, within seconds, whatever state it is in. */
    @Override
    default void close() {}
}
