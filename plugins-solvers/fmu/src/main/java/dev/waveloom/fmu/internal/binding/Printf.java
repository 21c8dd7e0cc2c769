package dev.waveloom.fmu.internal.binding;

import com.sun.jna.Pointer;
import dev.waveloom.input.internal.text.Words;
import java.util.Iterator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in a format of C, without its widths. */
final class Printf {
    private static final Pattern CONVERSION = Pattern.compile("%[-+#0]*[\\d.*]*([hlzjt]*)([%diuxXcspfFeEgG])");

    private Printf() {}

    /** Once either kind of argument has run out, the rest is left as it is. */
    static String format(String format, Iterator<Double> reals, Iterator<Long> integers) {
        return CONVERSION
                .matcher(format)
                .replaceAll(match -> Matcher.quoteReplacement(
                        reals.hasNext() && integers.hasNext() ? convert(match, reals, integers) : match.group()));
    }

    private static String convert(MatchResult match, Iterator<Double> reals, Iterator<Long> integers) {
        char kind = Character.toLowerCase(match.group(2).charAt(0));
        match.group().chars().filter(c -> c == '*' && integers.hasNext()).forEach(width -> integers.next());
        if (kind == '%' || !integers.hasNext()) {
            return "%";
        }
        if ("feg".indexOf(kind) >= 0) {
            return Words.exact(reals.next());
        }
        long value = integers.next();
        boolean isLong = match.group(1).matches("[lzjt]+");
        return switch (kind) {
            case 's' -> value == 0 ? "(null)" : new Pointer(value).getString(0, "UTF-8");
            case 'c' -> String.valueOf((char) (value & 0xFF));
            case 'd', 'i' -> Long.toString(isLong ? value : (int) value);
            default ->
                Long.toUnsignedString(isLong || kind == 'p' ? value : value & 0xFFFFFFFFL, kind == 'u' ? 10 : 16);
        };
    }
}
