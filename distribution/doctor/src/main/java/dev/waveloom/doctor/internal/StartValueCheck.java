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
    private Optional<double[]> offered = Optional.empty();

    StartValueCheck(Settings.FieldSettings field) {
        this.field = field;
    }

    void started(double[] values) {
        offered = Optional.of(values.clone());
    }

    void accepted(double[] end) {
        ends.add(end);
    }

    Finding finding() {
        String subject = "field '" + field.name() + "' ";
        // Under initialize = false the field starts at zero, which is right if that is the solver's value.
        Optional<double[]> start = offered.filter(values -> field.initialized() || Norms.of(values) == 0);
        if (ends.size() < 2) {
            return start.isEmpty()
                    ? new Finding(
                            Level.NOTE,
                            subject + "has no start value, and so starts at zero; too few windows ran to tell if that"
                                    + " is right")
                    : new Finding(Level.OK, subject + "has a start value");
        }
        double jump = Norms.distance(ends.get(0), start.orElseGet(() -> new double[ends.get(0).length]));
        double step = Norms.distance(ends.get(1), ends.get(0));
        if (jump <= JUMP * step * decay(step) + 1e-3 * Norms.of(ends.get(0))) {
            return new Finding(
                    Level.OK, subject + "continues smoothly from " + (start.isEmpty() ? "zero" : "its start value"));
        }
        String figures =
                "moves by " + Words.brief(jump) + " in the first window and by " + Words.brief(step) + " in the second";
        if (start.isPresent()) {
            return new Finding(Level.NOTE, subject + figures + "; its start value may be wrong");
        }
        return new Finding(
                Level.FAULT,
                subject + "has no start value" + (field.initialized() ? "" : " (initialize = false)") + ", yet "
                        + figures + ", which spoils the interpolation in the first window. Have the solver give the"
                        + " true start value, even if that is zero");
    }

    /** A field that settles fast moves less in each window by some factor, and so by that much more in the first. */
    private double decay(double step) {
        double next = ends.size() > 2 && offered.isEmpty() ? Norms.distance(ends.get(2), ends.get(1)) : 0;
        return next > 0 ? Math.max(1, step / next) : 1;
    }
}
