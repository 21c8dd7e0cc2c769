package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The order in which the solvers cross a window, once each. */
public abstract class CouplingScheme implements AutoCloseable {
    final List<Participant> solvers;

    CouplingScheme(List<Participant> solvers) {
        this.solvers = solvers;
    }

    /**
     * A scheme.
     *
     * @param repeats whether the solvers may be sent back to a window's start, and so need checkpoints
     */
    public static CouplingScheme of(
            boolean parallel, boolean repeats, List<Participant> solvers, Cancellation cancellation) {
        if (!repeats) {
            solvers.forEach(Participant::neverRepeat);
        }
        return parallel ? new ParallelScheme(solvers, cancellation) : new SerialScheme(solvers);
    }

    /**
     * Calls the solvers; the result says why, if one rejects its input.
     *
     * @param between hears of each solver that has finished before the next one starts
     */
    abstract Optional<String> advance(TimeWindow window, Consumer<Participant> between);

    /** The wall time spent waiting for the solvers' own code. */
    public abstract long nanos();

    @Override
    public void close() {}
}
