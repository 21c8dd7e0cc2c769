package dev.waveloom.study.internal.results;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers and text as the cells of a table. */
public final class CellFormat {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /**
     * Where a spreadsheet would see a formula: at a cell's start, and after a semicolon, tab or line break, at which
     * some locales split cells in spite of the quotes. An apostrophe there is doubled, so that reading undoes this.
     */
    private static final Pattern FORMULA =
            Pattern.compile("(?:^|(?<=[;\\t\\r\\n]))(?=[ \"]*+[-=+@'])|^(?=[\\t\\r\\n])");

    private static final Pattern GUARD = Pattern.compile("(?:^|(?<=[;\\t\\r\\n]))'");

    private CellFormat() {}

    /** The shortest text that reads back as the same number, so that 5 and 5.0 are one value. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -4 && exponent < 16
                ? decimal.toPlainString()
                : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    static String number(OptionalDouble value) {
        return value.isPresent() ? number(value.getAsDouble()) : "";
    }

    /** The number that a cell holds, if it is one. */
    public static OptionalDouble parse(String cell) {
        return NUMBER.matcher(cell).matches() ? OptionalDouble.of(Double.parseDouble(cell)) : OptionalDouble.empty();
    }

    /** Text that a spreadsheet shows and does not evaluate. */
    static String guarded(String text) {
        return NUMBER.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("'");
    }

    static String unguarded(String cell) {
        return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("");
    }
}
