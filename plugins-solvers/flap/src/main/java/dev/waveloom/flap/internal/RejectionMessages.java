package dev.waveloom.flap.internal;

import dev.waveloom.api.solver.InputRejectedException;
import java.math.BigDecimal;
import java.math.MathContext;

/** Formats the rejection of an input, with its time and place. */
public final class RejectionMessages {
    private RejectionMessages() {}

    /** Says that {@code what} happened at a time, and at a point whose position at rest is (x, y). */
    public static InputRejectedException at(double time, double x, double y, String what) {
        return new InputRejectedException(
                "at t = " + rounded(time, 10) + ", " + what + " at (" + rounded(x, 4) + ", " + rounded(y, 4) + ")");
    }

    private static String rounded(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
