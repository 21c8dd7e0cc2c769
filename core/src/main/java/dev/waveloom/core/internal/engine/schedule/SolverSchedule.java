package dev.waveloom.core.internal.engine.schedule;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.MeshChange;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Runs the solvers that are not iterated, before and after each window's iteration: those that only feed the cycle or
 * only read from it, and those of explicit schemes beside it. Each crosses its window once, on accepted data.
 */
public final class SolverSchedule implements Timetable.Actions {
    private final Timetable timetable;
    private final WindowSequence windows;
    private final Map<String, Participant> solvers = new LinkedHashMap<>();
    private final List<List<CoupledField>> fieldsByScheme;
    private final Optional<Participant> leader;

    /** Those that have crossed a window which may yet be retried. */
    private final Set<Participant> pending = new LinkedHashSet<>();

    private boolean converged = true;

    /**
     * A schedule.
     *
     * @param fieldsByScheme for each scheme of the timetable, its fields that are not the fixed-point problem's
     * @param leader the solver whose steps are the windows, if there is one
     */
    public SolverSchedule(
            Timetable timetable,
            WindowSequence windows,
            List<Participant> solvers,
            List<List<CoupledField>> fieldsByScheme,
            Optional<Participant> leader) {
        this.timetable = timetable;
        this.windows = windows;
        this.fieldsByScheme = fieldsByScheme;
        this.leader = leader;
        solvers.forEach(solver -> this.solvers.put(solver.name(), solver));
    }

    /** Runs all that the next window's iteration needs, and returns that window. */
    public TimeWindow beginWindow() {
        leader.ifPresent(solver -> windows.choose(solver.chooseWindow(windows.current())));
        check(timetable.before(windows.left(timetable.period()), this));
        openFields();
        return windows.current();
    }

    /** Runs all that waited for the window's result. */
    public void endWindow(boolean windowConverged) {
        converged = windowConverged;
        pending.forEach(Participant::accept);
        pending.clear();
        check(timetable.after(this));
        pending.forEach(Participant::accept);
        pending.clear();
    }

    /** Sends back the solvers that have crossed a window which is retried. */
    public void abandonWindow() {
        pending.forEach(Participant::reject);
        pending.clear();
        timetable.retry();
    }

    /** Moves fields to the meshes that solvers have changed. */
    public List<MeshChange> followMeshes() {
        List<MeshChange> moved = new ArrayList<>();
        if (isSynchronised()) {
            solvers.values()
                    .forEach(solver -> solver.writers()
                            .forEach(writer -> writer.followMeshes().ifPresent(moved::add)));
        }
        return moved;
    }

    /** Whether every solver has reached the same time, so that the run can be saved or ended. */
    public boolean isSynchronised() {
        return timetable.isSynchronised();
    }

    @Override
    public void run(String name, int from, int to) {
        Participant solver = Objects.requireNonNull(solvers.get(name));
        if (pending.remove(solver)) {
            solver.accept();
        }
        openFields();
        solver.advance(windows.span(from, to)).ifPresent(rejection -> {
            throw new RunFailure(
                    Status.FAILED, rejection + ". It runs once a window, so there is no other input to try.");
        });
        pending.add(solver);
    }

    @Override
    public void close(int scheme) {
        fieldsByScheme.get(scheme).forEach(field -> field.accept(converged));
    }

    private void openFields() {
        for (int s = 0; s < fieldsByScheme.size(); s++) {
            if (!fieldsByScheme.get(s).isEmpty()) {
                TimeWindow window = windows.span(timetable.from(s), timetable.to(s));
                fieldsByScheme.get(s).forEach(field -> field.exchangeOver(window));
            }
        }
    }

    private static void check(boolean progressed) {
        if (!progressed) {
            throw new RunFailure(Status.FAILED, "the solvers of the schemes wait for each other");
        }
    }
}
