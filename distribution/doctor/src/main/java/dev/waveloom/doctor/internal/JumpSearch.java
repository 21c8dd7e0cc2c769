package dev.waveloom.doctor.internal;

import dev.waveloom.api.solver.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Looks for a jump in a solver's outputs along a line of inputs. Of three inputs, the middle one's output lies off the
 * chord of the others. Halving the intervals divides that distance by four where the solver is smooth, and by two at a
 * kink. Only at a jump, or in noise, does it stay.
 */
final class JumpSearch {
    private static final int HALVINGS = 8;

    /** Over the last half of the halvings, a kink's distance falls to about a sixteenth. */
    private static final double STAYS = 0.3;

    /** The first intervals are in the golden ratio, so that rounded outputs do not lie on a line by chance. */
    private static final double GOLDEN = 0.3819660112501051;

    private record Pass(double shift, RecordingWindow window) {}

    private record Triple(Pass low, Pass middle, Pass high) {
        /** The distance from the chord; zero if the steps differ, which adaptive solvers may rightly do. */
        double deviation(Port port) {
            OutputSamples a = low.window.output(port);
            OutputSamples m = middle.window.output(port);
            OutputSamples b = high.window.output(port);
            if (!m.isAlignedWith(a) || !m.isAlignedWith(b)) {
                return 0;
            }
            double share = (middle.shift - low.shift) / (high.shift - low.shift);
            double[] rise = m.since(a);
            double[] chord = b.since(a);
            Arrays.setAll(chord, i -> share * chord[i]);
            return Norms.distance(rise, chord);
        }
    }

    private final Map<Port, NoiseCheck> checks;
    private final DoubleFunction<RecordingWindow> solver;

    /** The function makes a pass with an input shifted by a share of its size. */
    JumpSearch(Map<Port, NoiseCheck> checks, DoubleFunction<RecordingWindow> solver) {
        this.checks = checks;
        this.solver = solver;
    }

    /** Searches between two shifts, in the window from a time, and tells the checks what it finds. */
    void run(double from, double to, double time) {
        List<Triple> levels = new ArrayList<>();
        Triple triple = new Triple(pass(from), pass(from + GOLDEN * (to - from)), pass(to));
        while (levels.size() < HALVINGS && excess(triple) > 1) {
            levels.add(triple);
            Pass left = pass((triple.low.shift + triple.middle.shift) / 2);
            Pass right = pass((triple.middle.shift + triple.high.shift) / 2);
            triple = Stream.of(
                            new Triple(triple.low, left, triple.middle),
                            new Triple(left, triple.middle, right),
                            new Triple(triple.middle, right, triple.high))
                    .max(Comparator.comparingDouble(this::excess))
                    .orElseThrow();
        }
        for (Map.Entry<Port, NoiseCheck> check : checks.entrySet()) {
            double deviation = triple.deviation(check.getKey());
            if (deviation > check.getValue().threshold()
                    && deviation > STAYS * levels.get(HALVINGS / 2).deviation(check.getKey())) {
                // The chord passes through the middle of a jump.
                check.getValue().found(2 * deviation, time);
            }
        }
    }

    private double excess(Triple triple) {
        return checks.entrySet().stream()
                .mapToDouble(check ->
                        triple.deviation(check.getKey()) / check.getValue().threshold())
                .max()
                .orElse(0);
    }

    private Pass pass(double shift) {
        return new Pass(shift, solver.apply(shift));
    }
}
