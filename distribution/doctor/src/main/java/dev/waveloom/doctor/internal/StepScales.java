package dev.waveloom.doctor.internal;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import java.util.Arrays;

/**
 * The length of a small step in each iterated field, in that field's own units. No field is stepped by more, and
 * vectors are measured in these lengths, so a force never sets the step of a displacement.
 */
final class StepScales {
    private static final double SHARE_OF_RESIDUAL = 0.01;
    private static final double SHARE_OF_VALUE = 1e-6;

    /** A field that responds by this many times its length was at rest, and its residual was round-off or zero. */
    private static final double AT_REST = 1e3;

    private final double[] lengths;
    private final boolean[] adopted;
    private Layout layout;

    StepScales(Layout layout, Iteration first) {
        this.layout = layout;
        double[] residuals = norms(first.residual());
        double[] values = norms(first.output());
        lengths = new double[residuals.length];
        adopted = new boolean[residuals.length];
        Arrays.setAll(lengths, f -> Math.max(SHARE_OF_RESIDUAL * residuals[f], SHARE_OF_VALUE * values[f]));
    }

    void regrid(Layout other) {
        layout = other;
    }

    /** Gives each field that was at rest the length of its response to a small step in the others, once. */
    void adopt(double[] response) {
        double[] norms = norms(response);
        for (int f = 0; f < lengths.length; f++) {
            if (lengths.length > 1 && !adopted[f] && norms[f] > AT_REST * lengths[f]) {
                lengths[f] = norms[f];
                adopted[f] = true;
            }
        }
    }

    /** The largest of a vector's fields, in their lengths. */
    double norm(double[] vector) {
        double[] norms = norms(vector);
        Arrays.setAll(norms, f -> lengths[f] > 0 ? norms[f] / lengths[f] : 0);
        return Arrays.stream(norms).max().orElse(0);
    }

    private double[] norms(double[] vector) {
        return layout.fields().stream()
                .mapToDouble(
                        field -> Norms.of(Arrays.copyOfRange(vector, field.offset(), field.offset() + field.size())))
                .toArray();
    }
}
