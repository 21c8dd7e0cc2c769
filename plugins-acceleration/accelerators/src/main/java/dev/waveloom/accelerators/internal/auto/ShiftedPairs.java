package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.acceleration.Layout;
import java.util.ArrayList;
import java.util.List;

/**
 * The pairs that a secant pair implies. Solvers that take the same equal steps, and do not change within the window,
 * answer a delayed input with a delayed output. Whether they do is for the cross-validation to find out.
 */
final class ShiftedPairs {
    /** A delay that leaves less than this share of Δr within the window leaves only its error. */
    private static final double MIN_SHARE = 1e-3;

    private ShiftedPairs() {}

    /** Δr and Δx in turn, delayed by one sample, by two and so on up to a limit. */
    static List<double[]> of(VectorHistory history, double[] dr, double[] dx, int maxDelay) {
        Layout layout = history.layout();
        List<double[]> implied = new ArrayList<>();
        int delays = Math.min(maxDelay, commonSteps(layout) - 1);
        double least = delays > 0 ? MIN_SHARE * history.norm(FieldNorms.of(layout, dr)) : 0;
        for (int k = 1; k <= delays; k++) {
            double[] delayed = delayed(layout, dr, k);
            if (history.norm(FieldNorms.of(layout, delayed)) > least) {
                implied.add(delayed);
                implied.add(delayed(layout, dx, k));
            }
        }
        return implied;
    }

    /** The number of samples, if all fields have the same and evenly spaced; else zero. */
    private static int commonSteps(Layout layout) {
        int samples = layout.fields().get(0).blocks().size();
        for (Layout.Field field : layout.fields()) {
            for (int k = 0; k < field.blocks().size(); k++) {
                if (Math.abs(field.blocks().get(k).fraction() * samples - (k + 1)) > 1e-6) {
                    return 0;
                }
            }
        }
        return samples;
    }

    private static double[] delayed(Layout layout, double[] vector, int samples) {
        double[] delayed = new double[vector.length];
        for (Layout.Field field : layout.fields()) {
            int shift = samples * field.startValue().length;
            System.arraycopy(vector, field.offset(), delayed, field.offset() + shift, field.size() - shift);
        }
        return delayed;
    }
}
