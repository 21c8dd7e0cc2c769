package dev.waveloom.doctor.internal;

import dev.waveloom.doctor.result.Finding;
import dev.waveloom.doctor.result.Finding.Level;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import java.util.List;
import java.util.stream.IntStream;

/** How well one output repeats on equal input, in the window where it does so worst. */
final class RepeatabilityCheck {
    /** For a field that the case does not measure. */
    private static final double DEFAULT_TOLERANCE = 1e-5;

    /** A relative change below this is round-off, which no tolerance refuses. */
    private static final double ROUND_OFF = 1e-13;

    private final Settings.FieldSettings field;
    private double excess;
    private double difference;
    private double limit;
    private double when;
    private boolean systematic;

    RepeatabilityCheck(Settings.FieldSettings field) {
        this.field = field;
    }

    /** Takes the outputs of several passes on equal input across the window that starts at a time. */
    void observe(List<OutputSamples> passes, double time) {
        OutputSamples first = passes.get(0);
        double allowed = allowed(field, first.norm());
        double spread = spread(passes);
        if (spread > 0 && spread / allowed > excess) {
            excess = spread / allowed;
            difference = spread;
            limit = allowed;
            when = time;
            systematic = isSystematic(passes);
        }
    }

    /** What a field's tolerances allow, where the relative one is taken of a scale. */
    static double allowed(Settings.FieldSettings field, double scale) {
        return field.absoluteTolerance() + (field.tolerance().orElse(DEFAULT_TOLERANCE) + ROUND_OFF) * scale;
    }

    static double spread(List<OutputSamples> passes) {
        return passes.stream().mapToDouble(passes.get(0)::distance).max().orElse(0);
    }

    /** What to say of it, where the scheme does or does not repeat windows. */
    Finding finding(boolean iterated) {
        String subject = "field '" + field.name() + "' ";
        if (excess == 0) {
            return new Finding(Level.OK, subject + "repeats exactly on equal input");
        }
        String figures = Words.brief(difference) + " on equal input, in the window from t = " + Words.exact(when)
                + ", where the tolerance allows " + Words.brief(limit);
        if (excess <= 1) {
            return new Finding(Level.NOTE, subject + "changes by " + figures + "; a tighter tolerance may not be met");
        }
        String consequence = iterated ? "" : " (harmless while no window is repeated)";
        return new Finding(
                iterated ? Level.FAULT : Level.NOTE,
                systematic
                        ? "incomplete checkpoint: " + subject + "changes by " + figures + consequence
                                + ". Save and restore all of its state: earlier steps, the time, any controller"
                        : "noise above the tolerance: " + subject + "scatters by " + figures + consequence
                                + ". Tighten the solver's own tolerance, or loosen coupling.tolerance");
    }

    /** State that leaks from pass to pass drifts one way, or settles. Noise does neither. */
    private static boolean isSystematic(List<OutputSamples> passes) {
        List<double[]> changes = IntStream.range(1, passes.size())
                .mapToObj(k -> passes.get(k).since(passes.get(k - 1)))
                .toList();
        int last = changes.size() - 1;
        double largest = changes.stream().mapToDouble(Norms::of).max().orElse(0);
        boolean settles = Math.max(Norms.of(changes.get(last)), Norms.of(changes.get(last - 1))) <= 0.05 * largest;
        boolean drifts = IntStream.range(3, changes.size()).allMatch(k -> dot(changes.get(k), changes.get(k - 1)) > 0);
        return settles || drifts;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, Math.min(a.length, b.length))
                .mapToDouble(i -> a[i] * b[i])
                .sum();
    }
}
