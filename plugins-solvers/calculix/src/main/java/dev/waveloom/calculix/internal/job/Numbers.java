package dev.waveloom.calculix.internal.job;

import dev.waveloom.api.solver.InputRejectedException;
import java.util.Locale;

/** Writes real numbers for CalculiX, which reads only the first 20 characters of one. */
final class Numbers {
    private Numbers() {}

    static String format(double value) {
        if (!(Math.abs(value) < 1e99)) {
            throw new InputRejectedException("CalculiX cannot take the value " + value);
        }
        return Math.abs(value) < 1e-99 ? "0." : String.format(Locale.ROOT, "%.13E", value);
    }
}
