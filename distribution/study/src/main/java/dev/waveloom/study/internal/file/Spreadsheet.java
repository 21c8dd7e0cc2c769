package dev.waveloom.study.internal.file;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.study.internal.results.CellFormat;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A table as people and spreadsheets save it: with any common separator, titles above it, and decimal commas. */
final class Spreadsheet {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t');
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
    private static final Pattern DECIMAL_POINT = Pattern.compile("[-+]?\\d*\\.\\d+([eE][-+]?\\d+)?");

    /** One or a thousand times as much, depending on the locale. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** One line of cells, stripped. */
    record Line(Origin origin, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final Line header;
    private final List<Line> lines;
    private final boolean commas;
    private final boolean points;

    private Spreadsheet(Line header, List<Line> lines) {
        this.header = header;
        this.lines = lines;
        this.commas = shows(DECIMAL_COMMA);
        this.points = shows(DECIMAL_POINT);
    }

    /** Reads a table, whose header is the first line with the most cells that are known as names. */
    static Spreadsheet read(String text, Origin origin, Predicate<String> isName) {
        Spreadsheet best = new Spreadsheet(new Line(origin, List.of()), List.of());
        long most = -1;
        for (char separator : SEPARATORS) {
            List<Line> lines = split(text, separator, origin);
            for (int i = 0; i < lines.size(); i++) {
                long known = lines.get(i).cells.stream().filter(isName).count();
                if (known > most) {
                    most = known;
                    best = new Spreadsheet(lines.get(i), lines.subList(i + 1, lines.size()));
                }
            }
        }
        return best;
    }

    /** What names have in common that differ only in how they were typed. */
    static String plain(String name) {
        return cleaned(name).toLowerCase(Locale.ROOT).replaceAll("[-_\\s]+", "-");
    }

    Line header() {
        return header;
    }

    List<Line> lines() {
        return lines;
    }

    /** The number in a cell, if it holds one. Where that cannot be told, this is bad input. */
    OptionalDouble number(Line line, int column) {
        String cell = line.cell(column);
        boolean comma = cell.contains(",");
        if (AMBIGUOUS.matcher(cell).matches() && (comma ? !commas || points : commas)) {
            throw new InvalidInputException(
                    line.origin,
                    "'" + cell + "' may have a decimal or a thousands separator; write numbers with a decimal point"
                            + " and no thousands separator");
        }
        return CellFormat.parse(DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell);
    }

    private boolean shows(Pattern decimal) {
        return lines.stream()
                .flatMap(line -> line.cells.stream())
                .anyMatch(cell -> decimal.matcher(cell).matches()
                        && !AMBIGUOUS.matcher(cell).matches());
    }

    private static List<Line> split(String text, char separator, Origin origin) {
        List<Line> lines = new ArrayList<>();
        try {
            for (CsvRecord record : CsvReader.builder()
                    .fieldSeparator(separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .trimWhitespacesAroundQuotes(separator != '\t')
                    .ofCsvRecord(text)) {
                List<String> cells =
                        record.getFields().stream().map(Spreadsheet::cleaned).toList();
                if (!cells.stream().allMatch(String::isEmpty) && !cells.get(0).startsWith("#")) {
                    lines.add(new Line(origin.at((int) record.getStartingLineNumber()), cells));
                }
            }
            return lines;
        } catch (CsvParseException e) {
            return List.of(); // Quotes that make no sense show that this is not the separator.
        }
    }

    /** Without odd spaces and typographic minus signs, or the apostrophe that marks text for a spreadsheet. */
    private static String cleaned(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replaceAll("[\u00A0\u202F\u2009]", " ")
                .replaceAll("[\u200B\uFEFF]", "")
                .replace('\u2212', '-')
                .strip();
        return text.startsWith("'") ? text.substring(1) : text;
    }
}
