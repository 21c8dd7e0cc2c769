package dev.waveloom.writers.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.Option;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.Snapshot;
import java.nio.DoubleBuffer;

/** A writer of the values at the start, and at the end of every so many windows. It has no state to save. */
abstract class PeriodicWriter implements ResultWriter {
    static final Option<Integer> EVERY = Option.integer("every", "Number of windows between two outputs")
            .atLeast(1)
            .withDefault(1);

    private final int every;

    PeriodicWriter(Context context) {
        this.every = context.options().get(EVERY);
    }

    /** A copy of a field's last sample. */
    static double[] endValue(FieldSamples field) {
        DoubleBuffer view = field.values(field.count() - 1);
        double[] values = new double[view.remaining()];
        view.get(values);
        return values;
    }

    abstract void record(Snapshot snapshot);

    @Override
    public final void write(Snapshot snapshot) {
        if (snapshot.window() % every == 0) {
            record(snapshot);
        }
    }

    @Override
    public final boolean canRestart() {
        return true;
    }

    @Override
    public final void save(StateWriter state) {}

    @Override
    public final void load(StateReader state) {}
}
