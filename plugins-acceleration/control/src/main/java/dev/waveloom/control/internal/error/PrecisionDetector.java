package dev.waveloom.control.internal.error;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.math.BigDecimal;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Recognises from its values that a field has passed through float32, or through text with few digits. A probe for noise
 * would often miss that, since such a solver has exact fixed points, and plateaus between its jumps.
 */
final class PrecisionDetector {
    /** The typical relative rounding error of a double, and of a float. */
    static final double DOUBLE = 2e-16;

    private static final double SINGLE = 3e-8;

    /** Shorter decimals are taken for round numbers, and longer ones for doubles. */
    private static final int MIN_DIGITS = 4;

    private static final int MAX_DIGITS = 12;

    /** Fewer distinct short decimals may be a coincidence. */
    private static final int MIN_DISTINCT = 6;

    private static final int VALUES_PER_SAMPLE = 16;

    private boolean single = true;
    private int digits;
    private int decimals = Integer.MIN_VALUE;
    private double[] distinct = {};
    private double rounding;

    /**
     * Takes in a sample, and returns its rounding error relative to its norm, beyond that of a double.
     *
     * @param stride the distance between the values that may be read
     */
    double inspect(DoubleBuffer sample, DoubleBuffer start, int stride) {
        if (!single && digits > MAX_DIGITS) {
            return 0;
        }
        double[] values = changedValues(sample, start, stride);
        for (double value : values) {
            single &= (float) value == value;
            BigDecimal decimal = decimal(value);
            digits = Math.max(digits, decimal.precision());
            decimals = Math.max(decimals, decimal.scale());
        }
        distinct = DoubleStream.concat(Arrays.stream(distinct), Arrays.stream(values))
                .filter(this::fillsItsDigits)
                .distinct()
                .limit(MIN_DISTINCT)
                .toArray();
        if (values.length > 0) {
            boolean isText = digits >= MIN_DIGITS && digits <= MAX_DIGITS && distinct.length == MIN_DISTINCT;
            rounding = isText ? decimalRounding(values) : single ? SINGLE : 0;
        }
        return rounding;
    }

    /** Whether some value of a sample is neither a float nor a short decimal. */
    static boolean hasFullPrecision(DoubleBuffer sample, DoubleBuffer start, int stride) {
        return Arrays.stream(changedValues(sample, start, stride))
                .anyMatch(value -> (float) value != value && decimal(value).precision() > MAX_DIGITS);
    }

    void save(StateWriter state) {
        state.putLong("single", single ? 1 : 0);
        state.putLong("digits", digits);
        state.putLong("decimals", decimals);
        state.putDouble("rounding", rounding);
        state.putDoubles("distinct", distinct);
    }

    void load(StateReader state) {
        single = state.getLong("single") != 0;
        digits = (int) state.getLong("digits");
        decimals = (int) state.getLong("decimals");
        rounding = state.getDouble("rounding");
        distinct = state.getDoubles("distinct");
    }

    /** Nine in ten rounded values do. The exact round numbers of a ramp have as few digits as they need. */
    private boolean fillsItsDigits(double value) {
        BigDecimal decimal = decimal(value);
        return decimal.precision() == digits || decimal.scale() == decimals;
    }

    /** A third of the last digit's unit, whether the text has a fixed number of digits or of decimals. */
    private double decimalRounding(double[] values) {
        double error = 0;
        double norm = 0;
        for (double value : values) {
            BigDecimal decimal = decimal(value);
            double unit = BigDecimal.ONE
                    .scaleByPowerOfTen(Math.max(decimal.precision() - decimal.scale() - digits, -decimals))
                    .doubleValue();
            error = StrictMath.hypot(error, unit / 3);
            norm = StrictMath.hypot(norm, value);
        }
        return error / norm;
    }

    /** From each of a few stretches, the first value that the solver has computed: neither zero nor the start value. */
    private static double[] changedValues(DoubleBuffer sample, DoubleBuffer start, int stride) {
        DoubleStream.Builder found = DoubleStream.builder();
        int stretch = 1 + sample.limit() / VALUES_PER_SAMPLE;
        for (int i = 0; i < sample.limit(); ) {
            boolean isComputed = sample.get(i) != 0 && sample.get(i) != start.get(i);
            if (isComputed) {
                found.add(sample.get(i));
            }
            i += isComputed ? stretch : stride;
        }
        return found.build().toArray();
    }

    private static BigDecimal decimal(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros();
    }
}
