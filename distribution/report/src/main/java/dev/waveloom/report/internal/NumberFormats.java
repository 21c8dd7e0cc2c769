package dev.waveloom.report.internal;

import dev.waveloom.input.internal.text.Words;
import dev.waveloom.study.internal.results.ResultRow;
import java.util.Locale;

/** Numbers as a journal's table has them. */
final class NumberFormats {
    static final String NONE = "–";

    private NumberFormats() {}

    /** A study's number: mean iterations and orders to two decimals, and errors with an exponent. */
    static String of(String quantity, double value) {
        return switch (quantity) {
            case ResultRow.MEAN_ITERATIONS, ResultRow.ORDER -> fixed(value);
            case ResultRow.ERROR -> scientific(value, 2);
            default -> figure(value);
        };
    }

    /** The same for a difference, with its sign unless it rounds to zero. */
    static String signed(String quantity, double value) {
        String size = of(quantity, Math.abs(value));
        return Double.parseDouble(size) == 0 ? size : (value < 0 ? "−" : "+") + size;
    }

    static String fixed(double value) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00")
                : NONE;
    }

    /** A whole number in full, and any other to five digits. */
    static String figure(double value) {
        double size = Math.abs(value);
        if (value == Math.rint(value) && size < 1e12) {
            return Words.exact(value);
        }
        return size >= 0.01 && size < 1e4 ? String.format(Locale.ROOT, "%.5g", value) : scientific(value, 4);
    }

    private static String scientific(double value, int decimals) {
        String pattern = "%." + decimals + "e";
        return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : NONE;
    }
}
