package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldWaveform;
import dev.waveloom.core.internal.engine.data.SampleBuffer;
import java.util.List;

/** Carries vectors between two time grids of one window, by each field's own interpolation. */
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
            CoupledField field = fields.get(f);
            double[] values = new double[field.port().size()];
            SampleBuffer samples = new SampleBuffer(values.length);
            samples.view(from.fields().get(f), old, window);
            FieldWaveform waveform =
                    difference ? field.differenceThrough(samples, window) : field.waveformThrough(samples, window);
            for (Layout.Block block : to.fields().get(f).blocks()) {
                waveform.read(window.time(block.fraction()), values);
                System.arraycopy(values, 0, resampled, block.offset(), values.length);
            }
        }
    }
}
