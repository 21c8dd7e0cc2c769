package dev.waveloom.calculix.internal.deck;

import dev.waveloom.api.SetupException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One line of a deck, with a character for each byte. As for CalculiX, neither blanks nor letter case matter. */
public record Line(Path file, int number, String text) {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ED][+-]?\\d+|[+-]\\d+)?");

    /** A name as CalculiX compares it. */
    public static String normalised(String name) {
        return BLANKS.matcher(name).replaceAll("").toUpperCase(Locale.ROOT);
    }

    /** The entries between commas, without empty ones at the end. */
    @SuppressWarnings("StringSplitter") // Dropping those is intended.
    public List<String> fields() {
        return Arrays.asList(normalised(text).split(","));
    }

    /** An entry, which is empty if it is left out. */
    public String field(int index) {
        List<String> fields = fields();
        return index < fields.size() ? fields.get(index) : "";
    }

    /** An entry as a real number, in any of Fortran's forms. */
    public double real(int index, double fallback) {
        String field = field(index);
        if (field.isEmpty()) {
            return fallback;
        }
        double value = REAL.matcher(field).matches() ? parseReal(field) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw problem("expected a number, but found '" + field + "'");
        }
        return value;
    }

    /** Parses a real number whose exponent may have a D, or no letter. */
    public static double parseReal(String field) {
        int sign = Math.max(field.lastIndexOf('+'), field.lastIndexOf('-'));
        boolean bare = sign > 0 && !Character.isLetter(field.charAt(sign - 1));
        return Double.parseDouble(
                bare ? field.substring(0, sign) + "E" + field.substring(sign) : field.replace('D', 'E'));
    }

    /** One of this line's entries as the number of a node or an element. */
    public int whole(String field) {
        try {
            return Integer.parseInt(field);
        } catch (NumberFormatException e) {
            throw problem("expected a whole number, but found '" + field + "'");
        }
    }

    /** The file and line, for a message. */
    public String place() {
        return file + ":" + number;
    }

    public SetupException problem(String message) {
        return new SetupException(place() + ": " + message);
    }
}
