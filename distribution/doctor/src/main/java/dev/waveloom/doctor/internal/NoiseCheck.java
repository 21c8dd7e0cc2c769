package dev.waveloom.doctor.internal;

import dev.waveloom.doctor.result.Finding;
import dev.waveloom.doctor.result.Finding.Level;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import java.util.Optional;

/**
 * The worst jump of one output between inputs that hardly differ. A loose inner tolerance, or a file with few digits,
 * makes such jumps. They repeat on equal input, yet no iteration converges across one.
 */
final class NoiseCheck {
    /** The other solvers may amplify a jump, so one of this share of the tolerance can explain a stall. */
    private static final double AMPLIFIED = 0.1;

    private static final double ROUND_OFF = 1e-11;

    private final Settings.FieldSettings field;
    private final boolean relativeToChange;
    private double[] windowStart = {};
    private double change;
    private double norm;
    private Optional<Jump> worst = Optional.empty();

    private record Jump(double size, double time, double allowed, boolean aboveNormsTolerance) {}

    /** The criterion takes its tolerance of the field's change in a window, or else of its norm. */
    NoiseCheck(Settings.FieldSettings field, boolean relativeToChange) {
        this.field = field;
        this.relativeToChange = relativeToChange;
    }

    /** Takes the field's value at the start of the next window. */
    void startsAt(double[] values) {
        windowStart = values.clone();
    }

    /** Takes the field's value at the window's end, which sets its tolerance. */
    void endsAt(double[] values) {
        norm = Norms.of(values);
        change = Math.max(change, windowStart.length == values.length ? Norms.distance(values, windowStart) : norm);
    }

    /** The least jump that is worth finding; infinite in a field that gives no scale. */
    double threshold() {
        return norm == 0 ? Double.POSITIVE_INFINITY : AMPLIFIED * allowed();
    }

    void found(double size, double time) {
        if (worst.map(jump -> size / allowed() > jump.size / jump.allowed).orElse(true)) {
            worst = Optional.of(new Jump(size, time, allowed(), size > RepeatabilityCheck.allowed(field, norm)));
        }
    }

    /** What to say of it, where a window has or has not failed to converge. */
    Optional<Finding> finding(boolean stalled) {
        return worst.filter(jump -> stalled || jump.size > jump.allowed).map(jump -> {
            boolean fault = stalled || jump.aboveNormsTolerance;
            return new Finding(
                    fault ? Level.FAULT : Level.NOTE,
                    (fault ? "noise above the tolerance" : "noise that may stall a window") + ": field '"
                            + field.name() + "' jumps by " + Words.brief(jump.size)
                            + " between inputs that hardly differ, in the window from t = " + Words.exact(jump.time)
                            + ", where the tolerance allows " + Words.brief(jump.allowed)
                            + ". Tighten the solver's own tolerances, or have it write more digits; or loosen"
                            + " coupling.tolerance");
        });
    }

    private double allowed() {
        return RepeatabilityCheck.allowed(field, relativeToChange && change > 0 ? change : norm) + ROUND_OFF * norm;
    }
}
