package dev.waveloom.control.internal.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One norm for the residuals of all fields: the largest, with each in units of the error that it is allowed.
 *
 * <p>A field that is at rest, or is nothing but noise, would count as a whole unit for ever, and hide the residuals of
 * the fields that move. Beside those, it counts only by what exceeds a dead band.
 */
final class ResidualNorm {
    /** Wide, since an accelerator magnifies the noise of a field that has nothing else. */
    private static final double NOISE_BAND = 100;

    /** A field that moves by less than this many times its noise is at rest. */
    private static final double AT_REST = 10;

    private final List<TrackedField> fields = new ArrayList<>();

    /** By the field's index. A field with no residual has the weight 0. */
    private final double[] weights;

    private final double[] deadBands;

    ResidualNorm(List<TrackedField> all) {
        weights = new double[all.size()];
        deadBands = new double[all.size()];
        boolean someMove = false;
        for (TrackedField field : all) {
            deadBands[field.index()] = meaninglessPart(field);
            if (field.hasResidual()) {
                fields.add(field);
                someMove |= deadBands[field.index()] == 0;
            }
        }
        if (!someMove) {
            Arrays.fill(deadBands, 0);
        }
        for (TrackedField field : fields) {
            int f = field.index();
            weights[f] = 1 / (field.allowed() + field.resolution() + RoundOff.of(field.size()) + deadBands[f]);
        }
    }

    double of(ToDoubleFunction<TrackedField> normOfField) {
        double norm = 0;
        for (TrackedField field : fields) {
            int f = field.index();
            norm = Math.max(norm, (normOfField.applyAsDouble(field) - deadBands[f]) * weights[f]);
        }
        return norm;
    }

    boolean hasFieldAtRest() {
        return fields.stream().anyMatch(field -> deadBand(field) > 0);
    }

    /** The part of a change in a field that does not count. */
    double deadBand(TrackedField field) {
        return deadBands[field.index()];
    }

    /** The norm in which the fields at rest count too. */
    double ofAll(ToDoubleFunction<TrackedField> normOfField) {
        return of(field -> normOfField.applyAsDouble(field) + deadBands[field.index()]);
    }

    /** The norm of a vector of which each field's norm is given, by the field's index. */
    double of(double[] norms) {
        return of(field -> norms[field.index()]);
    }

    /** The same for the sum of two such. It runs for every stored gain in every iteration. */
    double ofSum(double[] norms, double[] others) {
        double norm = 0;
        for (int f = 0; f < weights.length; f++) {
            double part = (norms[f] + others[f] - deadBands[f]) * weights[f];
            norm = part > norm ? part : norm;
        }
        return norm;
    }

    /** Zero for a field that moves. */
    private static double meaninglessPart(TrackedField field) {
        if (field.isZeroWithin(field.noise()) || (!field.isMeasured() && field.noise() > field.allowed())) {
            return NOISE_BAND * field.resolution();
        }
        if (field.latest().change() < AT_REST * field.noise()) {
            return AT_REST * field.resolution();
        }
        // An error of a few dead bands passes, and should still count as round-off.
        double roundOff = RoundOff.of(field.size()) / 4;
        return field.latest().change() <= roundOff ? roundOff : 0;
    }
}
