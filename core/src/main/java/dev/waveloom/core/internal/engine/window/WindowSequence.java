package dev.waveloom.core.internal.engine.window;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.input.internal.text.Words;
import java.math.BigDecimal;
import java.util.List;

/**
 * Divides time into windows of the sizes that the controller asks for. A boundary is anchor + k·Δt, never a running sum,
 * and is worked out in decimal, so that three windows of 0.1 end at 0.3 whether or not the run ends there. A change of
 * Δt moves the anchor.
 */
public final class WindowSequence implements AlwaysRestartable {
    /** The number of windows that count as following a retry. */
    private static final int AFTER_RETRY = 3;

    /** The share of a window that is too small to be one of its own, and joins its neighbour at an event. */
    private static final double SLIVER = 1e-3;

    private record Accepted(
            double start,
            double end,
            double plannedSize,
            int iterations,
            boolean converged,
            boolean followsRetry,
            List<FieldSamples> fields)
            implements AcceptedWindow {}

    private final WindowLimits limits;
    private final Guarded<WindowController> controller;
    private final List<FieldSamples> fields;

    private double anchor;
    private double size;
    private int sinceAnchor;
    private int accepted;

    /** The number of coming windows that follow a retry. */
    private int afterRetry;

    private double now;
    private TimeWindow window;
    private boolean ended;

    /** Whether the current window ends at an event, and not where it was planned to. */
    private boolean interrupted;

    public WindowSequence(
            WindowLimits limits, Guarded<WindowController> controller, List<? extends FieldSamples> fields) {
        this.limits = limits;
        this.controller = controller;
        this.fields = List.copyOf(fields);
        this.anchor = limits.start();
        this.now = limits.start();
        this.size = limits.first();
        this.window = next();
    }

    /** The window that is to be accepted next. */
    public TimeWindow current() {
        return window;
    }

    /** The end of the last accepted window. */
    public double now() {
        return now;
    }

    public boolean isFinished() {
        return now >= limits.end() || accepted >= limits.count() || ended;
    }

    /** Ends the run before its end time. */
    public void endHere() {
        ended = true;
    }

    /** Takes a solver's step as the current window, which until now reached to the end time. */
    public void choose(TimeWindow step) {
        window = step;
    }

    /** Ends the current window at an event that is known beforehand, if that lies within it or just after it. */
    public void meet(double event) {
        double reach = interrupted ? window.end() : Math.min(limits.end(), window.end() + SLIVER * window.size());
        if (event > now + window.slack() && event < reach && Math.abs(event - window.end()) > window.slack()) {
            interruptAt(event);
        }
    }

    /** Ends the current window at an event. The next one goes on to the planned end. */
    public void interruptAt(double event) {
        window = new TimeWindow(window.number(), now, event, event - now);
        interrupted = true;
    }

    /** The size that the controller has asked for. */
    public double plannedSize() {
        return size;
    }

    /** The windows that are left, if they keep their size, up to some number. */
    public int left(int enough) {
        int left = (int) Math.max(1, Math.min(enough, Math.floor((limits.end() - now) / size)));
        left += left < enough && boundary(left) < limits.end() ? 1 : 0;
        return Math.min(left, limits.count() - accepted);
    }

    /** The time from the start of one window to the start of another, where the current one is 0 and all have its size. */
    public TimeWindow span(int from, int to) {
        if (from == 0 && to == 1) {
            return window;
        }
        double start = boundary(from);
        double end = boundary(to);
        double nominal = times(to - from).doubleValue();
        return new TimeWindow(
                window.number() + from,
                start,
                end,
                Math.abs(end - start - nominal) <= window.slack() ? nominal : end - start);
    }

    /** Whether the next window is fitted to the end time, so that a run to a later end would not have it. */
    public boolean isCutShort() {
        return !isFinished() && !isChosen() && window.size() != size && window.end() != planned(1);
    }

    /** Moves past an accepted window. */
    public void advance(WindowOutcome outcome) {
        if (isChosen() || interrupted) {
            now = window.end();
            accepted++;
            sinceAnchor += interrupted && planned(1) - now <= SLIVER * size ? 1 : 0;
            window = next();
            return;
        }
        AcceptedWindow last = new Accepted(
                now,
                window.end(),
                size,
                outcome.iterationsAtSize(),
                outcome.reason().isSuccess(),
                afterRetry > 0,
                fields);
        double wanted = controller.call(plugin -> plugin.nextSize(last));
        if (!(wanted > 0)) {
            throw controller.failure(
                    "it asked for a window of size " + Words.exact(wanted) + ", which must be above 0");
        }
        now = window.end();
        accepted++;
        sinceAnchor++;
        if (window.size() != size && now != planned(0)) {
            anchorHere();
        }
        resize(Math.max(wanted, Math.min(size, limits.minPlanned())));
        afterRetry = Math.max(0, afterRetry - 1);
        window = next();
    }

    /** Goes on at the size of a run's first window, which a resumed case has changed. */
    public void useFirstSize() {
        resize(limits.first());
        window = next();
    }

    boolean canShrink() {
        return window.size() > limits.min();
    }

    /** Makes the current window smaller, for a retry. */
    void shrinkTo(double smaller) {
        resize(smaller);
        afterRetry = AFTER_RETRY;
        window = next();
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("anchor", anchor);
        state.putDouble("size", size);
        state.putDouble("now", now);
        state.putLong("since-anchor", sinceAnchor);
        state.putLong("accepted", accepted);
        state.putLong("pause", afterRetry);
    }

    @Override
    public void load(StateReader state) {
        anchor = state.getDouble("anchor");
        size = state.getDouble("size");
        now = state.getDouble("now");
        sinceAnchor = Math.toIntExact(state.getLong("since-anchor"));
        accepted = Math.toIntExact(state.getLong("accepted"));
        afterRetry = Math.toIntExact(state.getLong("pause"));
        resize(size); // The limits may have changed.
        window = next();
    }

    private void resize(double wanted) {
        double allowed = Math.max(limits.min(), Math.min(limits.max(), wanted));
        if (allowed != size) {
            size = allowed;
            anchorHere();
        }
    }

    private void anchorHere() {
        anchor = now;
        sinceAnchor = 0;
    }

    private boolean isChosen() {
        return Double.isInfinite(limits.first());
    }

    private BigDecimal times(long count) {
        return BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(count));
    }

    /** The start of the window that comes so many after the current one, before it is fitted to the end time. */
    private double planned(int ahead) {
        return times((long) sinceAnchor + ahead).add(BigDecimal.valueOf(anchor)).doubleValue();
    }

    private double boundary(int ahead) {
        if (ahead == 0 || ahead == 1) {
            return ahead == 0 ? now : window.end();
        }
        double time = planned(ahead);
        return time < limits.end() - 2 * new TimeWindow(0, now, time, size).slack() ? time : limits.end();
    }

    private TimeWindow next() {
        interrupted = false;
        if (isChosen()) {
            return new TimeWindow(accepted + 1, now, limits.end(), limits.end() - now);
        }
        double end = planned(1);
        TimeWindow whole = new TimeWindow(accepted + 1, now, end, size);
        if (Math.abs(now - planned(0)) > 2 * whole.slack()) {
            whole = new TimeWindow(accepted + 1, now, end, end - now);
        }
        // The user's digits may leave the last boundary very near the end: 3 × 0.3333333333, say.
        double slack = 2 * whole.slack();
        if (end < limits.end() - slack) {
            return adapts() && limits.end() - end < Math.max(size / 2, limits.min()) - slack ? sharingTheRest() : whole;
        }
        boolean same = Math.abs(end - limits.end()) <= 4 * Math.ulp(Math.max(Math.abs(end), Math.abs(anchor)));
        return new TimeWindow(whole.number(), now, limits.end(), same ? whole.size() : limits.end() - now);
    }

    private boolean adapts() {
        return limits.minPlanned() < limits.max() || size != limits.first() || anchor != limits.start();
    }

    /**
     * A window that leaves no sliver before the end, on which a solver could fail: half of the time that is left, or all
     * of it if the halves are too small and no window has just failed.
     */
    private TimeWindow sharingTheRest() {
        double rest = limits.end() - now;
        return rest / 2 < limits.min() && rest <= limits.max() && afterRetry == 0
                ? new TimeWindow(accepted + 1, now, limits.end(), rest)
                : new TimeWindow(accepted + 1, now, now + rest / 2, rest / 2);
    }
}
