package dev.waveloom.doctor.internal;

import dev.waveloom.doctor.result.Finding;
import dev.waveloom.doctor.result.Finding.Level;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whether one output has a start value, and whether its first windows go on from that. */
final class StartValueCheck {
    /** A smooth field moves about as far in its first window as in its second. */
    private static final double JUMP = 5;

    private final Settings.FieldSettings field;
    private final List<double[]> ends = new ArrayList<>();
    private Optional<double[]> start = Optional.empty();

    StartValueCheck(Settings.FieldSettings field) {
        this.field = field;
    }

    void started(double[] values) {
        start = Optional.of(values.clone()).filter(any -> field.initialized());
    }

    void accepted(double[] end) {
        ends.add(end);
    }

    Finding finding() {
        String subject = "field '" + field.name() + "' ";
        String cost = ", which spoils the interpolation in the first window. Have the solver give the true start value";
        if (start.isEmpty() && field.initialized()) {
            return new Finding(
                    Level.FAULT,
                    subject + "has no start value, and so starts at zero. Have the solver give one; or, if zero is"
                            + " right, set initialize = false");
        }
        if (ends.size() < 2) {
            return start.isEmpty()
                    ? new Finding(
                            Level.NOTE, subject + "starts at zero, and too few windows ran to tell if that is right")
                    : new Finding(Level.OK, subject + "has a start value");
        }
        double jump = Norms.distance(ends.get(0), start.orElseGet(() -> new double[ends.get(0).length]));
        double step = Norms.distance(ends.get(1), ends.get(0));
        if (jump <= JUMP * step + 1e-3 * Norms.of(ends.get(0))) {
            return new Finding(Level.OK, subject + "continues smoothly from its start value");
        }
        String figures =
                "moves by " + Words.brief(jump) + " in the first window and by " + Words.brief(step) + " in the second";
        return start.isEmpty()
                ? new Finding(Level.FAULT, subject + "has no start value (initialize = false), yet " + figures + cost)
                : new Finding(Level.NOTE, subject + figures + "; its start value may be wrong");
    }
}
