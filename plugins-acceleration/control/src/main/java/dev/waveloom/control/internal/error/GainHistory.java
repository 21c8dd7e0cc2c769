package dev.waveloom.control.internal.error;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gains ‖Δy‖ / ‖Δr‖ between iterations of the last windows. They are kept as norms, since the units change. */
final class GainHistory {
    /** The number of windows whose gains are kept, not counting those that gave none. */
    private static final int WINDOWS = 10;

    /** A change in r below this fraction of r shows a slow mode, or else a plateau of H. */
    private static final double STAGNANT = 1e-4;

    /** A residual that has fallen by this factor has left such a plateau. */
    private static final double LEFT_BEHIND = 100;

    /** A difference counts for at most this many times its field's size or range. Further out, H is another function. */
    private static final double MAX_DISTANCE = 100;

    /** For each field, ‖Δy‖ or ‖Δx‖ if that is larger, and ‖Δr‖ with its rounding error. */
    private record Secant(long window, double[] distances, double[] residualChanges) {}

    private final List<Secant> secants = new ArrayList<>();
    private long window;

    private List<Observation> first = List.of();
    private @Nullable Secant overall;
    private final List<Secant> stagnant = new ArrayList<>();
    private List<Observation> stagnationPoint = List.of();

    boolean isEmpty() {
        return secants.isEmpty();
    }

    void beginWindow() {
        if (secants.stream().anyMatch(secant -> secant.window == window)) {
            window++;
            secants.removeIf(secant -> secant.window < window - WINDOWS);
        }
        first = List.of();
        overall = null;
        stagnant.clear();
    }

    void abandonWindow() {
        secants.removeIf(secant -> secant.window == window);
    }

    /** Adds the differences between the fields' latest iteration and both the one before and the window's first. */
    void add(List<Observation> before, List<TrackedField> fields, ResidualNorm norm) {
        // A step that removes a slow mode may excite fast ones, which hide its gain. The whole way from the start shows
        // it.
        if (first.isEmpty()) {
            first = before;
        } else {
            if (overall != null) {
                secants.remove(secants.lastIndexOf(overall));
            }
            overall = secantFrom(first, fields);
            secants.add(overall);
        }
        Secant secant = secantFrom(before, fields);
        secants.add(secant);
        if (norm.of(secant.residualChanges) < STAGNANT * residual(before, norm)) {
            stagnationPoint = before;
            stagnant.add(secant);
        } else if (!stagnant.isEmpty()
                && LEFT_BEHIND * norm.of(field -> field.residual() + field.resolution())
                        < residual(stagnationPoint, norm)) {
            // If that was a slow mode, the overall difference now shows it as well.
            secants.removeAll(stagnant);
            stagnant.clear();
        }
    }

    /** For each field, the largest change that a unit of the residual's norm has come with. */
    double[] largest(List<TrackedField> fields, ResidualNorm norm) {
        int count = fields.size();
        double[] gains = new double[count];
        double[] limits = new double[count];
        double[] noise = new double[count];
        for (TrackedField field : fields) {
            limits[field.index()] = MAX_DISTANCE * Math.max(field.magnitude(), field.scale());
            noise[field.index()] = field.noise();
        }
        for (Secant secant : secants) {
            double change = norm.ofSum(secant.residualChanges, noise);
            for (int f = 0; f < count && change > 0; f++) {
                double distance = Math.min(secant.distances[f], limits[f]) - norm.deadBand(fields.get(f));
                gains[f] = distance > gains[f] * change ? distance / change : gains[f];
            }
        }
        return gains;
    }

    /** How far a field moved between the last two iterations of one window. */
    double lastDistance(TrackedField field) {
        return secants.isEmpty() ? 0 : secants.get(secants.size() - 1).distances[field.index()];
    }

    void save(StateWriter state) {
        state.putLong("window", window);
        state.putDoubles(
                "windows",
                secants.stream().mapToDouble(secant -> (double) secant.window).toArray());
        state.putDoubles(
                "distances",
                secants.stream()
                        .flatMapToDouble(secant -> Arrays.stream(secant.distances))
                        .toArray());
        state.putDoubles(
                "residual-changes",
                secants.stream()
                        .flatMapToDouble(secant -> Arrays.stream(secant.residualChanges))
                        .toArray());
    }

    void load(StateReader state) {
        window = state.getLong("window");
        double[] windows = state.getDoubles("windows");
        double[] distances = state.getDoubles("distances");
        double[] changes = state.getDoubles("residual-changes");
        for (int j = 0; j < windows.length; j++) {
            int n = distances.length / windows.length;
            secants.add(new Secant(
                    (long) windows[j],
                    Arrays.copyOfRange(distances, j * n, (j + 1) * n),
                    Arrays.copyOfRange(changes, j * n, (j + 1) * n)));
        }
    }

    void clear() {
        secants.clear();
    }

    private Secant secantFrom(List<Observation> earlier, List<TrackedField> fields) {
        Secant secant = new Secant(window, new double[fields.size()], new double[fields.size()]);
        for (TrackedField field : fields) {
            int f = field.index();
            Observation now = field.latest();
            secant.distances[f] = now.outputDistance(earlier.get(f));
            if (field.hasResidual()) {
                secant.distances[f] = Math.max(secant.distances[f], now.inputDistance(earlier.get(f)));
                secant.residualChanges[f] = now.residualDistance(earlier.get(f)) + field.rounding();
            }
        }
        return secant;
    }

    private static double residual(List<Observation> iteration, ResidualNorm norm) {
        return norm.of(field -> iteration.get(field.index()).residualNorm());
    }
}
