package org.example.reuse;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.ForwardingAccelerator;
import dev.waveloom.api.acceleration.Iteration;
import java.util.Arrays;

/** Scales the inner accelerator's step down to a maximum norm of {@code maxChange}. */
final class ClippedAccelerator extends ForwardingAccelerator {
    private final double maxChange;

    ClippedAccelerator(Accelerator inner, double maxChange) {
        super(inner);
        this.maxChange = maxChange;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        super.next(iteration, next);
        double[] x = iteration.input();
        double longest = 0;
        for (int i = 0; i < x.length; i++) {
            longest = Math.max(longest, Math.abs(next[i] - x[i]));
        }
        if (longest > maxChange) {
            double share = maxChange / longest;
            Arrays.setAll(next, i -> x[i] + share * (next[i] - x[i]));
        }
    }
}
