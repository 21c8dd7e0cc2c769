package dev.waveloom.study.internal.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.waveloom.input.internal.AtomicFile;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.study.run.RunStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads and writes {@code results.csv}, and writes {@code ranking.csv}. */
final class ResultsTable {
    /** Starts the message of a run that diverged as the study said it would. */
    private static final String EXPECTED = "as expected: ";

    private ResultsTable() {}

    static void write(Path file, StudyResults results) throws IOException {
        List<String> quantities = results.quantities();
        List<String> header = textColumns(results.design());
        header.addAll(quantities);
        write(file, header, results.rows().stream().map(row -> {
            List<String> cells = new ArrayList<>(List.of(row.variant()));
            results.design().axes().forEach(axis -> cells.add(row.at(axis.key())));
            cells.addAll(List.of(row.run(), row.status().toString(), (row.expected() ? EXPECTED : "") + row.message()));
            quantities.forEach(name -> cells.add(CellFormat.number(row.number(name))));
            return cells;
        }));
    }

    static void writeRanking(Path file, StudyDesign.Rank rank, List<RankedMethod> ranking) throws IOException {
        write(
                file,
                List.of("place", rank.axis(), "score", "solved", "skipped", "failed"),
                ranking.stream()
                        .map(standing -> List.of(
                                Integer.toString(standing.place()),
                                standing.method(),
                                CellFormat.number(standing.score()),
                                Integer.toString(standing.solved()),
                                Integer.toString(standing.skipped()),
                                Integer.toString(standing.failed()))));
    }

    static List<ResultRow> read(Path file, StudyDesign design) {
        try (CsvReader<CsvRecord> csv =
                CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
            Iterator<List<String>> records = csv.stream()
                    .map(record -> record.getFields().stream()
                            .map(CellFormat::unguarded)
                            .toList())
                    .iterator();
            List<String> header = records.hasNext() ? records.next() : List.of();
            List<String> texts = textColumns(design);
            if (header.size() < texts.size() || !header.subList(0, texts.size()).equals(texts)) {
                throw new IllegalArgumentException("its first columns are not " + Words.quoted(texts));
            }
            List<ResultRow> rows = new ArrayList<>();
            records.forEachRemaining(cells -> rows.add(row(design, header, cells)));
            return rows;
        } catch (IOException e) {
            throw new InvalidInputException(file, "cannot be read: " + Words.cause(e) + "; run the study again");
        } catch (CsvParseException | UncheckedIOException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    file, "this is not the table that the study wrote: " + e.getMessage() + "; run the study again");
        }
    }

    private static ResultRow row(StudyDesign design, List<String> header, List<String> cells) {
        Iterator<String> next = cells.iterator();
        String variant = next.next().intern();
        Map<String, String> place = new HashMap<>();
        design.axes().forEach(axis -> place.put(axis.key(), next.next().intern()));
        String run = next.next();
        RunStatus status = status(next.next());
        String message = next.next();
        boolean expected = status != RunStatus.CONVERGED && message.startsWith(EXPECTED);
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (int i = place.size() + 4; i < header.size(); i++) {
            String cell = cells.get(i);
            if (!cell.isEmpty()) {
                numbers.put(
                        header.get(i),
                        CellFormat.parse(cell)
                                .orElseThrow(() -> new IllegalArgumentException("'" + cell + "' is not a number")));
            }
        }
        String cause = message.substring(expected ? EXPECTED.length() : 0);
        return new ResultRow(variant, Map.copyOf(place), run, status, cause, expected, NamedNumbers.of(numbers));
    }

    private static RunStatus status(String word) {
        return Arrays.stream(RunStatus.values())
                .filter(status -> status.toString().equals(word))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("'" + word + "' is not a status"));
    }

    private static List<String> textColumns(StudyDesign design) {
        List<String> columns = new ArrayList<>(List.of(StudyDesign.VARIANT));
        design.axes().forEach(axis -> columns.add(axis.key()));
        columns.addAll(List.of("run", "status", "message"));
        return columns;
    }

    private static void write(Path file, List<String> header, Stream<List<String>> rows) throws IOException {
        AtomicFile.write(file, out -> {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
                Stream.concat(Stream.of(header), rows)
                        .forEach(cells -> csv.writeRecord(
                                cells.stream().map(CellFormat::guarded).toList()));
            }
        });
    }
}
