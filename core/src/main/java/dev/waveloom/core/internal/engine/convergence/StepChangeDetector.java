package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.SampleBuffer;
import java.util.List;

/**
 * Notices a solver whose steps never settle within a window. Each grid has a discretisation error of its own, so no
 * accelerator can bring the residual below their difference.
 */
final class StepChangeDetector {
    private final List<CoupledField> fields;
    private final long[] fingerprints;

    /** For each field, the last iteration whose sample times were not those of the one before. */
    private final int[] lastChanges;

    StepChangeDetector(List<CoupledField> fields) {
        this.fields = fields;
        this.fingerprints = new long[fields.size()];
        this.lastChanges = new int[fields.size()];
    }

    /** Looks at the samples of a window's whole iteration, counted from 1. */
    void note(int iteration) {
        for (int f = 0; f < fields.size(); f++) {
            SampleBuffer written = fields.get(f).written();
            long fingerprint = 0;
            for (int k = 0; k < written.count(); k++) {
                fingerprint = 31 * fingerprint + Double.doubleToLongBits(written.time(k));
            }
            if (iteration == 1 || fingerprint != fingerprints[f]) {
                lastChanges[f] = iteration;
            }
            fingerprints[f] = fingerprint;
        }
    }

    /** A sentence on a field whose grid changed in the last quarter of so many iterations; else nothing. */
    String advice(int iterations) {
        for (int f = 0; f < fields.size(); f++) {
            if (lastChanges[f] > Math.max(3, 0.75 * iterations)) {
                return " The steps of solver '"
                        + fields.get(f).definition().writer() + "' were still changing,"
                        + " which keeps the residual above their error: have it keep its steps once they suffice, or"
                        + " make them smaller.";
            }
        }
        return "";
    }
}
