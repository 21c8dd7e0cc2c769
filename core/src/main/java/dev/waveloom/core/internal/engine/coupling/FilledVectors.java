package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.data.Norms;

/** Checks that a plugin has filled a vector with finite values. */
final class FilledVectors {
    /** About how many elements are marked. */
    private static final int MARKS = 4096;

    private FilledVectors() {}

    /** Sets some elements to NaN, which stay if the plugin leaves the vector short. */
    static double[] marked(double[] vector) {
        int stride = 1 + vector.length / MARKS;
        for (int i = vector.length - 1; i >= 0; i -= stride) {
            vector[i] = Double.NaN;
        }
        return vector;
    }

    static void check(Guarded<?> plugin, double[] vector, String name) {
        int bad = Norms.firstNonFinite(vector);
        if (bad >= 0) {
            throw plugin.failure("it gave " + vector[bad] + ", or no value, at index " + bad + " of " + name
                    + " of length " + vector.length);
        }
    }
}
