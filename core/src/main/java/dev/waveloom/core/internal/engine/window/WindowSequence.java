package dev.waveloom.core.internal.engine.window;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.math.BigDecimal;

/**
 * Divides time into windows. A boundary is anchor + k·Δt, never a running sum, and is worked out in decimal, so that
 * three windows of 0.1 end at 0.3 whether or not the run ends there. A change of Δt moves the anchor.
 */
public final class WindowSequence implements Restartable {
    private static final double GROWTH = 1.5;
    private static final double SHRINKAGE = 0.5;

    /** Windows within a third of the target number of iterations keep their size. */
    private static final double BAND = 1.0 / 3;

    /** Windows to wait, after a size has failed, before growing again. */
    private static final int PAUSE = 3;

    private final CaseSettings.Time time;
    private double anchor;
    private double size;
    private int sinceAnchor;
    private int accepted;
    private int pause;
    private double now;
    private TimeWindow window;

    public WindowSequence(CaseSettings.Time time) {
        this.time = time;
        this.anchor = time.start();
        this.now = time.start();
        this.size = time.window();
        this.window = next();
    }

    /** The window that is to be accepted next. */
    public TimeWindow window() {
        return window;
    }

    /** The end of the last accepted window. */
    public double now() {
        return now;
    }

    public boolean isFinished() {
        return now >= time.end();
    }

    /** Whether the next window is fitted to the end time, so that a run to a later end would not have it. */
    public boolean isCutShort() {
        return !isFinished() && window.size() != size;
    }

    /** Moves past the window. The next is larger if this one was easy and smaller if it was hard, where they may be. */
    public void advance(int iterations) {
        now = window.end();
        accepted++;
        sinceAnchor++;
        if (window.size() != size) {
            anchorHere();
        }
        if (size < time.minPlanned()) {
            if (iterations <= time.recoveryIterations() && pause == 0) {
                resize(Math.min(GROWTH * size, time.minPlanned()));
            }
        } else if (iterations > (1 + BAND) * time.targetIterations()) {
            resize(Math.max(SHRINKAGE * size, time.minPlanned()));
        } else if (iterations <= (1 - BAND) * time.targetIterations() && pause == 0) {
            resize(GROWTH * size);
        }
        pause = Math.max(0, pause - 1);
        window = next();
    }

    /** Makes the window smaller, for another try; false if it is as small as it may be. */
    public boolean shrink() {
        if (window.size() <= time.minWindow()) {
            return false;
        }
        resize(SHRINKAGE * window.size());
        pause = PAUSE;
        window = next();
        return true;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("anchor", anchor);
        state.putDouble("size", size);
        state.putDouble("now", now);
        state.putLong("since-anchor", sinceAnchor);
        state.putLong("accepted", accepted);
        state.putLong("pause", pause);
    }

    @Override
    public void load(StateReader state) {
        anchor = state.getDouble("anchor");
        size = state.getDouble("size");
        now = state.getDouble("now");
        sinceAnchor = Math.toIntExact(state.getLong("since-anchor"));
        accepted = Math.toIntExact(state.getLong("accepted"));
        pause = Math.toIntExact(state.getLong("pause"));
        window = next();
    }

    private void resize(double wanted) {
        double allowed = Math.max(time.minWindow(), Math.min(time.maxWindow(), wanted));
        if (allowed != size) {
            size = allowed;
            anchorHere();
        }
    }

    private void anchorHere() {
        anchor = now;
        sinceAnchor = 0;
    }

    private TimeWindow next() {
        double end = BigDecimal.valueOf(size)
                .multiply(BigDecimal.valueOf(sinceAnchor + 1L))
                .add(BigDecimal.valueOf(anchor))
                .doubleValue();
        TimeWindow whole = new TimeWindow(accepted + 1, now, end, size);
        // The user's digits may leave the last boundary a hair from the end: 3 × 0.3333333333, say.
        double slack = 2 * whole.slack();
        if (end < time.end() - slack) {
            return adapts() && time.end() - end < Math.max(size / 2, time.minWindow()) - slack
                    ? sharingTheRest()
                    : whole;
        }
        boolean same = Math.abs(end - time.end()) <= 4 * Math.ulp(Math.max(Math.abs(end), Math.abs(anchor)));
        return new TimeWindow(whole.number(), now, time.end(), same ? size : time.end() - now);
    }

    private boolean adapts() {
        return time.minPlanned() < time.maxWindow() || size != time.window() || anchor != time.start();
    }

    /**
     * A window that leaves no sliver before the end, on which a solver could fail: half of the time that is left, or all
     * of it if the halves are too small and no window has just failed.
     */
    private TimeWindow sharingTheRest() {
        double rest = time.end() - now;
        return rest / 2 < time.minWindow() && rest <= time.maxWindow() && pause == 0
                ? new TimeWindow(accepted + 1, now, time.end(), rest)
                : new TimeWindow(accepted + 1, now, now + rest / 2, rest / 2);
    }
}
