package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import java.util.List;

/** Carries vectors between two time grids of one window, field by field. */
record Resampling(Layout from, Layout to, List<CoupledField> fields, TimeWindow window) implements Regrid {
    @Override
    public void values(double[] old, double[] resampled) {
        resample(old, resampled, false);
    }

    @Override
    public void difference(double[] old, double[] resampled) {
        resample(old, resampled, true);
    }

    private void resample(double[] old, double[] resampled, boolean difference) {
        if (old.length != from.size() || resampled.length != to.size()) {
            throw new IllegalArgumentException("a regrid takes " + from.size() + " values to " + to.size() + ", not "
                    + old.length + " to " + resampled.length);
        }
        for (int f = 0; f < fields.size(); f++) {
            fields.get(f).resample(from.fields().get(f), old, to.fields().get(f), resampled, difference, window);
        }
    }
}
