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

    public static CouplingScheme of(boolean parallel, List<Participant> solvers, Cancellation cancellation) {
        return parallel && !solvers.isEmpty() ? new ParallelScheme(solvers, cancellation) : new SerialScheme(solvers);
    }

    /**
     * Calls the solvers; the result says why, if one rejects its input.
     *
     * @param between hears of each solver that has finished before the next one starts
     */
    abstract Optional<String> advance(TimeWindow window, Consumer<Participant> between);

    public boolean calls(Participant solver) {
        return solvers.contains(solver);
    }

    /** The wall time spent waiting for the solvers' own code. */
    public abstract long nanos();

    @Override
    public void close() {}
}
