package dev.waveloom.study.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;

/**
 * The paper's error of a run against a reference run: (Σⱼ ‖d(tⱼ) − d_ref(tⱼ)‖² / N)^½ over the run's N window ends,
 * with the Euclidean norm over the vertices. It reads both {@code fields/NAME.csv} once, a row at a time.
 */
final class ReferenceError {
    /** Times count as equal within this share of the run's window, and coordinates within this share of theirs. */
    private static final double CLOSE = 1e-7;

    /** Says why two runs cannot be compared. */
    static final class Mismatch extends Exception {
        private static final long serialVersionUID = 1;

        Mismatch(String message) {
            super(message);
        }
    }

    /** The rows of a field's file: time, vertex, coordinates, values. */
    private static final class Samples {
        private final Iterator<CsvRecord> records;
        private final List<String> header;
        private double[] row = {};

        Samples(CsvReader<CsvRecord> csv) {
            records = csv.iterator();
            header = records.hasNext() ? records.next().getFields() : List.of();
            advance();
        }

        void advance() {
            row = records.hasNext()
                    ? records.next().getFields().stream()
                            .mapToDouble(Double::parseDouble)
                            .toArray()
                    : new double[0];
        }

        /** Infinite after the last row. */
        double time() {
            return row.length == 0 ? Double.POSITIVE_INFINITY : row[0];
        }

        void skipTo(double time) {
            while (time() < time) {
                advance();
            }
        }
    }

    private ReferenceError() {}

    static double between(Path run, Path reference, String field) throws Mismatch {
        String name = "fields/" + field + ".csv";
        try (CsvReader<CsvRecord> ours = CsvReader.builder().ofCsvRecord(run.resolve(name));
                CsvReader<CsvRecord> theirs = CsvReader.builder().ofCsvRecord(reference.resolve(name))) {
            return between(new Samples(ours), new Samples(theirs));
        } catch (IOException | UncheckedIOException | CsvParseException | NumberFormatException e) {
            throw new Mismatch(name + " of this run or of its reference cannot be read; delete that run's folder");
        }
    }

    private static double between(Samples run, Samples reference) throws Mismatch {
        double before = run.time();
        run.skipTo(Math.nextUp(before));
        double sum = 0;
        int windows = 0;
        while (Double.isFinite(run.time())) {
            double time = run.time();
            double slack = CLOSE * (time - before) + 4 * Math.ulp(time);
            reference.skipTo(time - slack);
            if (reference.time() > time + slack) {
                throw new Mismatch("the reference run has no window end at t = " + Words.exact(time));
            }
            sum += squaredDistance(run, reference);
            windows++;
            before = time;
        }
        if (windows == 0) {
            throw new Mismatch("the run has recorded no window end");
        }
        return Math.sqrt(sum / windows);
    }

    /** At the time that both stand at, which they then leave behind. */
    private static double squaredDistance(Samples run, Samples reference) throws Mismatch {
        double time = run.time();
        double referenceTime = reference.time();
        double sum = 0;
        double offset = 0;
        double extent = 0;
        boolean alike = run.header.equals(reference.header);
        while (alike && run.time() == time && reference.time() == referenceTime) {
            for (int column = 2; column < run.row.length; column++) {
                double difference = run.row[column] - reference.row[column];
                if (run.header.get(column).startsWith("value")) {
                    sum += difference * difference;
                } else {
                    offset = Math.max(offset, Math.abs(difference));
                    extent = Math.max(extent, Math.abs(run.row[column]));
                }
            }
            run.advance();
            reference.advance();
        }
        if (run.time() == time || reference.time() == referenceTime || offset > CLOSE * extent) {
            throw new Mismatch("the reference run has other vertices");
        }
        return sum;
    }
}
