package dev.waveloom.table.internal;

import dev.waveloom.api.SetupException;
import dev.waveloom.input.internal.text.Encodings;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file as people save it: in any usual encoding, with commas, semicolons, tabs or spaces, and with decimal commas. */
final class CsvTable {
    private static final int MAX_MEGABYTES = 64;
    private static final int MAX_LINES = 5_000_000;
    private static final int MAX_LINE_LENGTH = 1_000_000;
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S)(?:\\s*\\[(\\D.*|1/.*)\\]|\\s+\\((.*)\\))");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern GROUPED = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern NO_UNIT = Pattern.compile("(?is)#.*|nan|n/a|null|[-+]?inf.*|[-+\u2212]?[.,]?\\d[^/]*");

    /** A heading, such as "force [kN]"; the unit may be empty. */
    record Column(int index, String name, String unit) {}

    private record Row(long line, List<String> cells) {}

    private final Path file;
    private final char separator;
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /** The names of some columns tell its header from titles above that. */
    CsvTable(Path file, String text, Set<String> wanted) {
        this.file = file;
        if (text.chars().filter(sign -> sign == '\n').count() > MAX_LINES
                || text.lines().anyMatch(line -> line.length() > MAX_LINE_LENGTH)) {
            throw refusal(
                    file,
                    "it is past the limit of " + MAX_LINES + " lines, each of " + MAX_LINE_LENGTH
                            + " characters; keep fewer rows or columns");
        }
        String lines = Preamble.removedFrom(text, wanted);
        String header = lines.lines()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("")
                .replaceAll("\"[^\"]*+\"", "");
        this.separator = Stream.of('\t', ';', ',')
                .filter(c -> header.indexOf(c) >= 0)
                .findFirst()
                .orElse(' ');
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator == ';' || separator == ',')
                .get();
        try (CSVParser parser = CSVParser.parse(lines, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .filter(cell -> separator != ' ' || !cell.isEmpty())
                        .toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    add(new Row(parser.getCurrentLineNumber(), cells));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw refusal(
                    file,
                    "a quotation mark is out of place "
                            + String.valueOf(e.getMessage())
                                    .replaceFirst("(?s).*?(\\(?(start)?line:? [\\d,]*\\d\\)?).*", "$1")
                            + "; save it again as CSV");
        }
        if (rows.isEmpty()) {
            throw refusal(file, "it needs a header and at least one row of numbers");
        }
    }

    static CsvTable read(Path file, Set<String> wanted) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
        } catch (IOException e) {
            throw refusal(file, "it cannot be read: " + Words.cause(e));
        }
        if (bytes.length > MAX_MEGABYTES << 20) {
            throw refusal(file, "it is larger than the limit of " + MAX_MEGABYTES + " MB; keep fewer rows or columns");
        }
        String text = Encodings.text(bytes);
        if (text.indexOf('\0') >= 0) {
            throw refusal(file, "it is not a text file; save it as CSV");
        }
        return new CsvTable(file, text, wanted);
    }

    List<Column> columns() {
        return columns;
    }

    /** A column's numbers. Others may hold anything. */
    double[] values(Column column) {
        double[] values = new double[rows.size()];
        for (int k = 0; k < values.length; k++) {
            String cell = cell(k, column);
            values[k] = number(cell);
            if (!Double.isFinite(values[k])) {
                throw problem(
                        k,
                        column,
                        cell.isEmpty()
                                ? "the cell is empty; give it a number"
                                : "'" + cell + "' is not a number; write it without a unit or grouped digits");
            }
        }
        refuseGrouping(column, ',', '.');
        refuseGrouping(column, '.', ',');
        return values;
    }

    SetupException problem(int row, Column column, String message) {
        return refusal(file, "line " + rows.get(row).line + ", column '" + column.name + "': " + message);
    }

    private String cell(int row, Column column) {
        List<String> cells = rows.get(row).cells;
        return column.index < cells.size() ? cells.get(column.index) : "";
    }

    /**
     * Refuses a number such as 1,500 if its mark may well group digits: no number of the file shows that mark to be
     * decimal, and either one shows the other mark to be, or the separator suggests that.
     */
    private void refuseGrouping(Column column, char mark, char other) {
        OptionalInt doubtful = IntStream.range(0, rows.size())
                .filter(k -> cell(k, column).indexOf(mark) >= 0
                        && GROUPED.matcher(cell(k, column)).matches())
                .findFirst();
        if (doubtful.isPresent() && !isDecimal(mark) && (isDecimal(other) || (separator == ';') == (mark == '.'))) {
            throw problem(
                    doubtful.getAsInt(),
                    column,
                    "'" + cell(doubtful.getAsInt(), column) + "' may have decimals or grouped digits; save the numbers"
                            + " without grouping, or with more or fewer than three decimals");
        }
    }

    private boolean isDecimal(char mark) {
        return rows.stream()
                .flatMap(row -> row.cells.stream())
                .anyMatch(cell -> cell.indexOf(mark) >= 0
                        && Double.isFinite(number(cell))
                        && !GROUPED.matcher(cell).matches());
    }

    private void add(Row row) {
        if (!columns.isEmpty()) {
            if (row.cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw refusal(
                        file,
                        "line " + row.line
                                + " has more cells than the header; with decimal commas, separate them by semicolons");
            }
            if (rows.isEmpty() && namesUnits(row)) {
                takeUnits(row);
            } else {
                rows.add(row);
            }
            return;
        }
        if (Double.isFinite(number(row.cells.get(0)))) {
            throw refusal(file, "line " + row.line + " must name the columns; add a header such as time,force");
        }
        for (String heading : row.cells) {
            Matcher match = WITH_UNIT.matcher(heading);
            Column column = heading.length() < 200 && match.matches()
                    ? new Column(
                            columns.size(),
                            match.group(1),
                            Objects.requireNonNullElse(match.group(2), match.group(3))
                                    .strip())
                    : new Column(columns.size(), heading, "");
            columns.add(column);
        }
    }

    /** Whether a row below the header has units, as loggers write them. A mark for a missing value is none. */
    private boolean namesUnits(Row row) {
        return columns.stream().allMatch(column -> column.unit.isEmpty())
                && row.cells.stream()
                        .noneMatch(cell -> Double.isFinite(number(cell))
                                || NO_UNIT.matcher(cell).matches());
    }

    private void takeUnits(Row row) {
        for (int k = 0; k < Math.min(columns.size(), row.cells.size()); k++) {
            String unit =
                    row.cells.get(k).replaceFirst("^[\\[(](.*)[\\])]$", "$1").strip();
            columns.set(k, new Column(k, columns.get(k).name, unit.equals("-") ? "" : unit));
        }
    }

    private static double number(String cell) {
        String plain = cell.replace(',', '.').replace('\u2212', '-');
        if (NUMBER.matcher(plain).matches()) {
            return Double.parseDouble(plain);
        }
        return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
    }

    private static SetupException refusal(Path file, String message) {
        return new SetupException(TableProvider.FILE, file + ": " + message);
    }
}
