package dev.waveloom.fmu.internal.model;

import dev.waveloom.fmu.internal.ode.Step;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds states that stay so far below their nominal values that the tolerance does not bound their error. To control
 * them by their own size would stall on a state that is only noise.
 */
final class SmallStates {
    /** The share of a state's peak that a step's error may have; and the share of its nominal value that is small. */
    private static final double LIMIT = 1e-3;

    private static final double ROUND_OFF = 1e-14;

    private double[] peaks = {};
    private double[] errors = {};

    void add(Step step, double[] end) {
        grow(end.length);
        for (int i = 0; i < end.length; i++) {
            note(i, Math.abs(end[i]), step.error(i));
        }
    }

    void add(SmallStates other) {
        grow(other.peaks.length);
        for (int i = 0; i < other.peaks.length; i++) {
            note(i, other.peaks[i], other.errors[i]);
        }
    }

    /** The peak of the smallest such state, as a share of its nominal value; 0 if there is none. */
    double smallest(double[] nominals) {
        return IntStream.range(0, Math.min(peaks.length, nominals.length))
                .filter(i -> errors[i] > LIMIT * peaks[i])
                .mapToDouble(i -> peaks[i] / nominals[i])
                .filter(share -> share > ROUND_OFF && share < LIMIT)
                .min()
                .orElse(0);
    }

    private void note(int index, double size, double error) {
        peaks[index] = Math.max(peaks[index], size);
        errors[index] = Math.max(errors[index], error);
    }

    private void grow(int length) {
        if (length > peaks.length) {
            peaks = Arrays.copyOf(peaks, length);
            errors = Arrays.copyOf(errors, length);
        }
    }
}
