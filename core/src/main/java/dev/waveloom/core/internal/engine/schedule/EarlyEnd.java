package dev.waveloom.core.internal.engine.schedule;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.participant.Departure;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.util.List;
import java.util.Optional;

/** Ends a run before its end time, where a solver asks for that or all of them leave. */
public final class EarlyEnd {
    private final List<Participant> solvers;
    private final SolverSchedule schedule;
    private final WindowSequence windows;
    private Optional<String> reason = Optional.empty();

    public EarlyEnd(List<Participant> solvers, SolverSchedule schedule, WindowSequence windows) {
        this.solvers = solvers;
        this.schedule = schedule;
        this.windows = windows;
    }

    /** Who ended the run and why, unless it has reached its end time or is still going. */
    public Optional<String> reason() {
        return reason;
    }

    /** Ends the run here if a solver has asked for that in an accepted pass, once all solvers have reached this time. */
    public void honourRequests() {
        for (Participant solver : solvers) {
            if (solver.stopRequest().isPresent() && schedule.isSynchronised() && !windows.isFinished()) {
                end("solver '" + solver.name() + "' ended the run at t = " + Words.exact(windows.now()) + ": "
                        + solver.stopRequest().get());
            }
        }
    }

    /** Offers the window that one solver has left to the others. Unless they all leave too, the run has failed. */
    public void after(Departure first) {
        for (Participant solver : solvers) {
            if (!solver.hasLeft() && !(schedule.isSynchronised() && solver.leavesIfOffered(windows.current()))) {
                throw new RunFailure(
                        Status.FAILED,
                        first.getMessage() + ", while solver '" + solver.name() + "' went on and needs its data");
            }
        }
        if (windows.current().number() == 1) {
            throw new RunFailure(
                    Status.FAILED, first.getMessage() + ", and so did every other, before any window was accepted");
        }
        end("all solvers ("
                + Words.quoted(solvers.stream().map(Participant::name).toList()) + ") left at t = "
                + Words.exact(windows.now()));
    }

    private void end(String why) {
        reason = Optional.of(why);
        windows.endHere();
    }
}
