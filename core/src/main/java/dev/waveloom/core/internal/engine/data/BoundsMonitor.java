package dev.waveloom.core.internal.engine.data;

import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Warns, once a field, where a solver's accepted output lies outside the bounds, since its readers saw other values. */
public final class BoundsMonitor implements Listener {
    /** The share of a field's size by which it may pass a bound unremarked, as a solver's own error does. */
    private static final double SLACK = 1e-4;

    /** A field whose readers are given scale · value + offset, to which the bounds apply. */
    public record Watched(CoupledField field, double scale, double offset) {}

    private final List<Watched> watched;
    private final Consumer<String> warnings;

    public BoundsMonitor(List<Watched> fields, Consumer<String> warnings) {
        this.watched = new ArrayList<>(fields.stream()
                .filter(each -> each.field().definition().bounds().isBounded())
                .toList());
        this.warnings = warnings;
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted()) {
            watched.removeIf(this::warnIfOutside);
        }
    }

    private boolean warnIfOutside(Watched each) {
        CoupledField field = each.field();
        Bounds bounds = field.definition().bounds();
        double range = bounds.max() - bounds.min();
        double typical =
                Math.abs(each.scale()) * field.peak() / Math.sqrt(field.port().size());
        double slack = SLACK * (Double.isFinite(range) ? range : typical);
        for (int k = 0; k < field.count(); k++) {
            DoubleBuffer values = field.values(k);
            for (int i = 0; i < values.limit(); i++) {
                double written = values.get(i);
                double value = each.scale() * written + each.offset();
                if (value < bounds.min() - slack || value > bounds.max() + slack) {
                    warnings.accept("field '" + field.name() + "': solver '"
                            + field.definition().writer() + "' wrote "
                            + Words.exact(written) + " at t = " + Words.exact(field.time(k)) + " and "
                            + Words.position(field.mesh().position(i / field.components())) + ", which is "
                            + (value == written ? "" : Words.exact(value) + " for its readers, and so ")
                            + (value < bounds.min() ? "below its min" : "above its max")
                            + "; readers are given the bound instead");
                    return true;
                }
            }
        }
        return false;
    }
}
