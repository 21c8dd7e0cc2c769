package dev.waveloom.control.internal.error;

import dev.waveloom.api.convergence.FieldIterate;
import java.util.Arrays;

/**
 * What the estimate keeps of one field y after one iteration.
 *
 * @param output y less its start value, at the measured samples
 * @param residual r = y − x at all samples, since each affects the later ones; zero if the readers were given y itself
 * @param size ‖y‖
 * @param endSize ‖y‖ at the window's end
 * @param change the norm of {@code output}: how far the field moves in the window
 */
record Observation(Samples output, Samples residual, double size, double endSize, double change, double residualNorm) {
    static Observation of(FieldIterate field, Sketch sketch) {
        int count = field.count();
        int first = field.firstMeasuredSample();
        double[] times = new double[count];
        double[][] outputs = new double[count][];
        double[][] residuals = new double[count][];
        double size = 0;
        for (int k = 0; k < count; k++) {
            times[k] = field.time(k);
            size = Math.max(size, field.norm(k));
            if (k >= first) {
                outputs[k] = sketch.ofDifference(field.values(k), field.startValue());
            }
        }
        if (field.hasGuess()) {
            Arrays.setAll(residuals, k -> sketch.ofDifference(field.values(k), field.guess(k)));
        } else {
            Arrays.fill(residuals, new double[outputs[count - 1].length]);
        }
        Samples output = new Samples(times, outputs).from(first);
        Samples residual = new Samples(times, residuals);
        return new Observation(
                output, residual, size, field.norm(count - 1), output.norm(), field.hasGuess() ? residual.norm() : 0);
    }

    /** ‖Δy‖ from another iteration of the window. */
    double outputDistance(Observation other) {
        return output.distance(other.output);
    }

    /** ‖Δx‖ from another iteration of the window. */
    double inputDistance(Observation other) {
        return input().distance(other.input());
    }

    /** ‖Δr‖ from another iteration of the window. */
    double residualDistance(Observation other) {
        return residual.distance(other.residual);
    }

    /** The distance of y from the mean of two other outputs. */
    double distanceFromMean(Observation a, Observation b) {
        return output.plus(-0.5, a.output).plus(-0.5, b.output).norm();
    }

    private Samples input() {
        return output.plus(-1, residual);
    }
}
