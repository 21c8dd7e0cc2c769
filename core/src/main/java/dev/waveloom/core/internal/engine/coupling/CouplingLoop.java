package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.data.MeshChange;
import dev.waveloom.core.internal.engine.event.ConsistentValues;
import dev.waveloom.core.internal.engine.event.EventLocator;
import dev.waveloom.core.internal.engine.participant.Departure;
import dev.waveloom.core.internal.engine.schedule.EarlyEnd;
import dev.waveloom.core.internal.engine.schedule.SolverSchedule;
import dev.waveloom.core.internal.engine.window.WindowOutcome;
import dev.waveloom.core.internal.engine.window.WindowRetry;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import java.util.List;
import java.util.Optional;

/** Waveform iteration: solves x = H(x) window by window. */
public final class CouplingLoop {
    private final WindowSequence windows;
    private final WindowRetry retry;
    private final SolverSchedule schedule;
    private final EarlyEnd earlyEnd;
    private final EventLocator events;
    private final ConsistentValues consistentValues;
    private final FixedPointProblem problem;
    private final AccelerationDriver acceleration;
    private final ConvergenceMonitor convergence;
    private final Listener listener;

    public CouplingLoop(
            WindowSequence windows,
            WindowRetry retry,
            SolverSchedule schedule,
            EarlyEnd earlyEnd,
            EventLocator events,
            ConsistentValues consistentValues,
            FixedPointProblem problem,
            AccelerationDriver acceleration,
            ConvergenceMonitor convergence,
            Listener listener) {
        this.windows = windows;
        this.retry = retry;
        this.schedule = schedule;
        this.earlyEnd = earlyEnd;
        this.events = events;
        this.consistentValues = consistentValues;
        this.problem = problem;
        this.acceleration = acceleration;
        this.convergence = convergence;
        this.listener = listener;
    }

    /** Runs to the end time, or throws the {@link RunFailure} of a window that cannot be accepted. */
    public void run() {
        try {
            while (!windows.isFinished()) {
                events.beginWindow();
                solve(schedule.beginWindow());
            }
        } catch (Departure first) {
            earlyEnd.after(first);
        }
    }

    private void solve(TimeWindow window) {
        WindowOutcome outcome = iterate(window);
        switch (events.shortenWindow() ? WindowRetry.Decision.RETRY : retry.after(outcome)) {
            case ACCEPT -> accept(outcome);
            case RETRY -> abandon();
            case STOP -> {
                listener.windowEnded(outcome);
                throw outcome.failure();
            }
        }
    }

    private WindowOutcome iterate(TimeWindow window) {
        convergence.beginWindow(window);
        problem.beginWindow(window);
        acceleration.predict();
        while (true) {
            Optional<String> rejection = problem.evaluate(acceleration);
            listener.iterated(rejection.isEmpty() ? convergence.assess(problem) : convergence.skip(rejection.get()));
            if (convergence.isOver()) {
                return convergence.outcome();
            }
            if (rejection.isEmpty()) {
                acceleration.accelerate(convergence.probe());
            } else if (!acceleration.retreat()) {
                return convergence.outcome(Reason.REJECTED);
            }
            problem.rollBack();
        }
    }

    private void accept(WindowOutcome outcome) {
        boolean converged = outcome.reason().isSuccess();
        events.endWindow();
        problem.keepSolverStates();
        schedule.endWindow(converged);
        acceleration.endWindow(converged);
        convergence.endWindow(converged);
        problem.endWindow(converged);
        windows.advance(outcome);
        List<MeshChange> moved = schedule.followMeshes();
        if (!moved.isEmpty()) {
            acceleration.remesh(moved);
            convergence.forget();
        }
        if (schedule.isSynchronised() && consistentValues.handleEvents(windows.now())) {
            acceleration.forgetTrend();
        }
        earlyEnd.honourRequests();
        listener.windowEnded(outcome.asAccepted());
    }

    private void abandon() {
        problem.rollBack();
        schedule.abandonWindow();
        acceleration.abandonWindow();
        convergence.abandonWindow();
    }
}
