package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.util.List;

/** What a solver reads at one port during one pass. */
public interface InputWaveform extends Waveform {
    /** Fills an array with the value at a time in the window. */
    void read(double time, double[] values);

    /** The sum of some fields over a pass, which may be a part of their windows. */
    static InputWaveform of(List<FieldWaveform> fields, TimeWindow pass, int size) {
        return fields.size() == 1 && fields.get(0).spans(pass) ? fields.get(0) : new SummedWaveform(fields, pass, size);
    }
}
