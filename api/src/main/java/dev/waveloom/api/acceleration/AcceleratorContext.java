package dev.waveloom.api.acceleration;

import dev.waveloom.api.Context;
import java.util.List;
import java.util.Map;

/** What an accelerator is told about its run. Implemented by Waveloom. */
public interface AcceleratorContext extends Context {
    /** The iterated fields of which x holds every sample, and not just the window's last. */
    List<String> waveformFields();

    /**
     * The fields that are not part of x, since only later solvers of an iteration read them: by their writer, in the
     * order of the calls. A parallel scheme has none.
     */
    default Map<String, List<String>> intermediateFields() {
        return Map.of();
    }
}
