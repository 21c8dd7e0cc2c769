package dev.waveloom.core.internal.engine.event;

import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.util.List;

/** Ends windows at the solvers' events: at once for one that is known beforehand, and else by repeating the window. */
public final class EventLocator {
    /** The share of the planned window within which an event counts as lying at its end. */
    private static final double RESOLUTION = 1e-7;

    /** After so many repeats of one window, the solvers handle its events as they come. */
    private static final int MAX_REPEATS = 30;

    /** A switch chatters if so many windows in a row end at an event, each within a tiny share of the planned size. */
    private static final int MAX_TINY_WINDOWS = 100;

    private static final double TINY = 1e-5;

    private final List<Participant> solvers;
    private final WindowSequence windows;
    private final boolean canMeet;
    private final boolean canRepeat;
    private int repeats;
    private int tinyWindows;

    /**
     * A locator.
     *
     * @param canMeet whether the case lets a window end anywhere
     * @param canRepeat whether all solvers that cross a window before it is accepted can go back
     */
    public EventLocator(List<Participant> solvers, WindowSequence windows, boolean canMeet, boolean canRepeat) {
        this.solvers = solvers;
        this.windows = windows;
        this.canMeet = canMeet;
        this.canRepeat = canMeet && canRepeat;
    }

    /** Fits the current window to the events that are known beforehand. */
    public void beginWindow() {
        for (Participant solver : solvers) {
            solver.locateEvents(canRepeat && repeats < MAX_REPEATS);
            if (canMeet) {
                solver.call(Solver::nextEventTime).ifPresent(windows::meet);
            }
        }
    }

    /** Ends the current window at the first event of the last passes, and says whether it must so be repeated. */
    public boolean shortenWindow() {
        double event = Double.POSITIVE_INFINITY;
        for (Participant solver : solvers) {
            event = Math.min(event, solver.announcedEvent());
        }
        double resolution = resolution();
        if (!(event < windows.current().end() - 2 * resolution)) {
            return false;
        }
        if (tinyWindows >= MAX_TINY_WINDOWS) {
            throw chattering();
        }
        // Just past the event, so that the repeated pass is likely to reach it.
        windows.interruptAt(event + resolution);
        repeats++;
        return true;
    }

    /** The window is accepted, so the solvers that have yet to cross it cannot change its end. */
    public void endWindow() {
        boolean tiny =
                repeats > 0 && windows.current().size() < Math.max(TINY * windows.plannedSize(), 4 * resolution());
        tinyWindows = tiny ? tinyWindows + 1 : 0;
        repeats = 0;
        solvers.forEach(solver -> solver.locateEvents(false));
    }

    private double resolution() {
        return Math.max(
                RESOLUTION * windows.plannedSize(), 100 * windows.current().slack());
    }

    private RunFailure chattering() {
        List<String> names = solvers.stream()
                .filter(solver -> Double.isFinite(solver.announcedEvent()))
                .map(Participant::name)
                .toList();
        return new RunFailure(
                Status.NOT_CONVERGED,
                "the events of " + Words.quoted(names) + " chatter at t = " + Words.exact(windows.now()) + ": "
                        + MAX_TINY_WINDOWS + " have come with next to no time between them; give the switch a"
                        + " hysteresis or a delay, or if they are meant, use a smaller time.window");
    }
}
