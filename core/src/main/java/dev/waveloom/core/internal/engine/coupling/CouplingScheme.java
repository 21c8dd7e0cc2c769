package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.config.CaseKeys.Scheme;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.List;
import java.util.Optional;

/** One evaluation of H: every solver crosses the window once. */
public abstract class CouplingScheme implements AutoCloseable {
    final List<Participant> solvers;

    CouplingScheme(List<Participant> solvers) {
        this.solvers = solvers;
    }

    public static CouplingScheme of(Scheme scheme, List<Participant> solvers, Cancellation brake) {
        return scheme.isParallel() ? new ParallelScheme(solvers, brake) : new SerialScheme(solvers);
    }

    /** Calls the solvers; the result says why, if one rejects its input. */
    public abstract Optional<String> advance(TimeWindow window);

    /** The wall time spent waiting for the solvers' own code. */
    public abstract long nanos();

    /** Tells the solvers that they will cross each window once, and so need no checkpoints. */
    final void neverRepeat() {
        solvers.forEach(Participant::neverRepeat);
    }

    /** Takes the solvers back to the window's start. */
    public final void reject() {
        solvers.forEach(Participant::reject);
    }

    /** Has the solvers keep their state. */
    public final void accept() {
        solvers.forEach(Participant::accept);
    }

    @Override
    public void close() {}
}
