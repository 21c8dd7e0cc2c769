package dev.waveloom.report.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Reads one of a run's CSV files a line at a time, since it may have millions. */
final class RunCsvReader {
    record Line(List<String> header, List<String> cells) {
        String text(String column) {
            int index = header.indexOf(column);
            if (index < 0) {
                throw new IllegalArgumentException("there is no column '" + column + "'");
            }
            return cells.get(index);
        }

        /** NaN for an empty cell. */
        double number(String column) {
            String text = text(column);
            try {
                return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("'" + text + "' in column '" + column + "' is not a number", e);
            }
        }
    }

    private RunCsvReader() {}

    /** A run that failed at its start has no such file, and one that is live or was killed may have half of a last line. */
    static void read(Path file, Consumer<Line> action) {
        if (!Files.exists(file)) {
            return;
        }
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .detectBomHeader(true)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(WholeLines.orUtf16(file))) {
            Iterator<CsvRecord> records = csv.iterator();
            List<String> header = records.hasNext() ? records.next().getFields() : List.of();
            while (records.hasNext()) {
                CsvRecord record = records.next();
                boolean whole = record.getFieldCount() == header.size();
                try {
                    if (whole) {
                        action.accept(new Line(header, record.getFields()));
                    } else if (records.hasNext()) {
                        throw new IllegalArgumentException("it has too few cells");
                    }
                } catch (IllegalArgumentException e) {
                    throw damaged(file, "line " + record.getStartingLineNumber() + ": " + e.getMessage());
                }
            }
        } catch (IOException e) {
            throw new InvalidInputException(file, "cannot be read: " + Words.cause(e));
        } catch (CsvParseException | UncheckedIOException e) {
            throw damaged(file, String.valueOf(e.getMessage()));
        }
    }

    private static RuntimeException damaged(Path file, String fault) {
        return new InvalidInputException(
                file, "this is not the table that the run wrote: " + fault + "; run the case again");
    }
}
