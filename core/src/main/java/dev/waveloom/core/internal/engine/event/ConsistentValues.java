package dev.waveloom.core.internal.engine.event;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldDefinition;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes the fields agree at one instant: at the start of a run, and after events. With direct feed-through that is a
 * fixed-point problem of its own, v = G(v), where G asks each solver in turn for its outputs.
 */
public final class ConsistentValues {
    /** Relative to a field's size: where the iteration stops, and what will do if it gets no further. */
    private static final double TARGET = 1e-13;

    private static final double ENOUGH = 1e-7;

    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_EVENT_ROUNDS = 100;

    private final List<Participant> solvers;
    private final List<CoupledField> fields;

    public ConsistentValues(List<Participant> solvers, List<CoupledField> fields) {
        this.solvers = solvers;
        this.fields = fields;
    }

    /** Solves for the start values of a run. */
    public void start(double time) {
        solve(time, true);
        handleEvents(time, true);
    }

    /** Has the solvers handle the events that are due after a window, and says whether there were any. */
    public boolean handleEvents(double time) {
        boolean any = handleEvents(time, false);
        if (any) {
            fields.forEach(field -> field.endEvent(time));
        }
        return any;
    }

    /** One solver's event may set off another's, so this goes on until none is left. */
    private boolean handleEvents(double time, boolean atStart) {
        for (int round = 0; ; round++) {
            List<String> active = new ArrayList<>();
            for (Participant solver : solvers) {
                if (solver.handleEvents(time)) {
                    active.add(solver.name());
                }
            }
            if (active.isEmpty()) {
                return round > 0;
            }
            if (round == MAX_EVENT_ROUNDS) {
                throw new RunFailure(
                        Status.NOT_CONVERGED,
                        "the events of " + Words.quoted(active) + " at t = " + Words.exact(time)
                                + " set each other off without end; give the switch a hysteresis or a delay");
            }
            fields.forEach(CoupledField::breakWaveform);
            solve(time, atStart);
        }
    }

    private void solve(double time, boolean atStart) {
        List<CoupledField> unknowns = List.copyOf(sweep(time, atStart));
        if (unknowns.isEmpty()) {
            return;
        }
        InstantIteration iteration = new InstantIteration(unknowns);
        for (int k = 0; k < MAX_ITERATIONS; k++) {
            sweep(time, atStart);
            double mismatch = iteration.measure();
            if (mismatch <= TARGET || (mismatch <= ENOUGH && !iteration.improves())) {
                return;
            }
            iteration.step();
        }
        throw new RunFailure(
                Status.NOT_CONVERGED,
                "no values at t = " + Words.exact(time) + " suit all solvers: field '"
                        + iteration.worstField().name() + "' still changes after " + MAX_ITERATIONS
                        + " iterations; check that the algebraic loop has a solution, and give start values near it");
    }

    /** Applies G, and returns the fields that it has set. */
    private Set<CoupledField> sweep(double time, boolean atStart) {
        Set<CoupledField> set = new LinkedHashSet<>();
        for (Participant solver : solvers) {
            solver.outputsAt(time).forEach((writer, values) -> {
                FieldDefinition field = writer.field().definition();
                if (!field.increments() && (field.initialized() || !atStart)) {
                    if (atStart) {
                        writer.writeStart(values);
                    } else {
                        writer.writeJump(values);
                    }
                    set.add(writer.field());
                }
            });
        }
        return set;
    }
}
