package dev.waveloom.core.internal.engine.schedule;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Decides when each solver outside the iterated cycle runs. Time is counted in the run's own windows, of which a
 * scheme's window is a whole multiple. A solver runs once all of its schemes have reached its next window, and all that
 * it reads afresh has been written. A scheme moves on once all of its solvers have crossed its window.
 */
public final class Timetable {
    /**
     * Solvers that exchange fields every so many windows.
     *
     * @param waits the pairs of a writer and a reader that needs its output for the same window
     */
    public record Scheme(List<String> solvers, int multiple, List<Wait> waits) {}

    /** A reader that runs after a writer. */
    public record Wait(String writer, String reader) {}

    /** What the timetable has done. Windows count from the present one, which is 0. */
    public interface Actions {
        /** Runs a solver from the start of one window to the start of another. */
        default void run(String solver, int from, int to) {}

        /** Ends the present window of a scheme, given by its index. */
        default void close(int scheme) {}
    }

    private final List<Scheme> schemes;
    private final List<String> cycle;

    /** The windows after which all solvers meet. */
    private final int period;

    /** The windows that each solver has crossed, and those before each scheme's present one, within that period. */
    private final Map<String, Integer> crossed = new LinkedHashMap<>();

    private final int[] starts;
    private int now;
    private int horizon;

    /** A timetable round the solvers that the coupling loop itself calls. */
    public Timetable(List<Scheme> schemes, List<String> cycle) {
        this.schemes = schemes;
        this.cycle = cycle;
        this.starts = new int[schemes.size()];
        this.period = schemes.stream()
                .map(scheme -> BigInteger.valueOf(scheme.multiple))
                .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)))
                .min(BigInteger.valueOf(Integer.MAX_VALUE / 2))
                .intValue();
        schemes.forEach(scheme -> scheme.solvers.forEach(solver -> crossed.put(solver, 0)));
    }

    /** The solvers that wait for each other for ever, if any; found by a trial with no effect. */
    public static List<String> deadlocked(List<Scheme> schemes, List<String> cycle) {
        Timetable trial = new Timetable(schemes, cycle);
        Actions none = new Actions() {};
        int windows = Math.min(trial.period, 100_000);
        for (int window = 0; window < windows; window++) {
            if (!trial.before(windows - window, none) || !trial.after(none)) {
                int least = Collections.min(trial.crossed.values());
                return trial.crossed.keySet().stream()
                        .filter(solver -> trial.crossed(solver) == least)
                        .toList();
            }
        }
        return List.of();
    }

    int period() {
        return period;
    }

    /** Whether every solver and scheme stands at the start of the present window. */
    boolean isSynchronised() {
        return now == 0;
    }

    /** The first and, exclusively, the last window of a scheme's present one. */
    int from(int scheme) {
        return starts[scheme] - now;
    }

    int to(int scheme) {
        return end(scheme) - now;
    }

    /**
     * Runs what can run before the cycle, and says whether that can now cross the present window.
     *
     * @param left the windows that are left in the run, or any number from the period up
     */
    boolean before(int left, Actions actions) {
        horizon = Math.min(period, now + Math.min(left, period));
        // No scheme moves on yet, unless it must: a retry takes this window back.
        progress(now + 1, false, actions);
        for (int limit = now + 2; limit <= horizon && !isCycleReady(); limit++) {
            progress(limit, true, actions);
        }
        return isCycleReady();
    }

    /** Takes back {@link #before}, where all schemes have the run's own window. */
    void retry() {
        crossed.replaceAll((solver, any) -> now);
    }

    /** Runs what waited for the cycle, and moves on a window. It says whether all who must have crossed this one have. */
    boolean after(Actions actions) {
        cycle.forEach(solver -> crossed.put(solver, now + 1));
        progress(now + 1, true, actions);
        now++;
        boolean whole = true;
        for (int s = 0; s < starts.length; s++) {
            boolean tied = schemes.get(s).multiple == 1 && !Collections.disjoint(schemes.get(s).solvers, cycle);
            whole &= starts[s] >= now || !(tied || now == horizon);
        }
        if (now == period) {
            now = 0;
            crossed.replaceAll((solver, any) -> 0);
            Arrays.fill(starts, 0);
        }
        return whole;
    }

    private void progress(int limit, boolean closes, Actions actions) {
        for (boolean moved = true; moved; ) {
            moved = false;
            for (String solver : List.copyOf(crossed.keySet())) {
                if (!cycle.contains(solver) && crossed(solver) < limit && isReady(solver)) {
                    int to = nextStop(solver);
                    actions.run(solver, crossed(solver) - now, to - now);
                    crossed.put(solver, to);
                    moved = true;
                }
            }
            for (int s = 0; closes && s < starts.length; s++) {
                int end = end(s);
                if (starts[s] < end && schemes.get(s).solvers.stream().allMatch(solver -> crossed(solver) >= end)) {
                    actions.close(s);
                    starts[s] = end;
                    moved = true;
                }
            }
        }
    }

    private boolean isCycleReady() {
        return cycle.stream().allMatch(this::isReady);
    }

    private boolean isReady(String solver) {
        for (int s = 0; s < starts.length; s++) {
            int end = end(s);
            if (schemes.get(s).solvers.contains(solver)
                    && (crossed(solver) >= end
                            || schemes.get(s).waits.stream()
                                    .anyMatch(wait -> wait.reader.equals(solver) && crossed(wait.writer) < end))) {
                return false;
            }
        }
        return true;
    }

    /** A solver stops at the next end of any of its schemes' windows. */
    private int nextStop(String solver) {
        return IntStream.range(0, starts.length)
                .filter(s -> schemes.get(s).solvers.contains(solver))
                .map(this::end)
                .min()
                .orElseThrow();
    }

    private int end(int scheme) {
        return Math.min(horizon, starts[scheme] + schemes.get(scheme).multiple);
    }

    private int crossed(String solver) {
        return crossed.getOrDefault(solver, 0);
    }
}
