package dev.waveloom.report.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** A table of the writer {@code csv}. It may have many gigabytes, so a time is found by bisection over its bytes. */
final class CsvField implements KeptField {
    /** Room for the rest of one row, and the whole of the next. */
    private static final int PROBE_BYTES = 512;

    private final Path path;
    private final RandomAccessFile file;
    private final long size;

    private record Row(long position, double time) {}

    /** The file is the caller's to close. */
    CsvField(Path path, RandomAccessFile file) throws IOException {
        this.path = path;
        this.file = file;
        this.size = file.length();
    }

    @Override
    public OptionalDouble timeFrom(double time) throws IOException {
        double found = rowAfter(search(time)).time;
        return found == Double.POSITIVE_INFINITY ? OptionalDouble.empty() : OptionalDouble.of(found);
    }

    @Override
    public double lastTime() throws IOException {
        return rowAfter(Math.max(0, search(Double.POSITIVE_INFINITY) - 1)).time;
    }

    @Override
    public FieldFrame read(double time) throws IOException {
        List<String> header;
        try (BufferedReader lines = linesFrom(0)) {
            header = List.of(Objects.toString(lines.readLine(), "").split(",", -1));
        }
        int axes =
                (int) header.stream().filter(List.of("x", "y", "z")::contains).count();
        int components = header.size() - 2 - axes;
        if (axes < 1 || axes > 3 || components < 1 || components > 3) {
            throw new IllegalArgumentException("its columns are not those of a field");
        }
        DoubleStream.Builder points = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        try (BufferedReader lines = linesFrom(rowAfter(search(time)).position)) {
            String line = Objects.toString(lines.readLine(), "");
            String start = line.substring(0, line.indexOf(',') + 1);
            for (; line != null && line.startsWith(start); line = lines.readLine()) {
                String[] cells = line.split(",", -1);
                if (cells.length != header.size()) {
                    throw new IllegalArgumentException("a row has " + cells.length + " cells");
                }
                for (int axis = 0; axis < 3; axis++) {
                    points.add(axis < axes ? Double.parseDouble(cells[2 + axis]) : 0);
                }
                for (int c = 0; c < components; c++) {
                    values.add(Double.parseDouble(cells[2 + axes + c]));
                }
            }
        }
        return new FieldFrame(
                time,
                points.build().toArray(),
                1,
                new int[0],
                components,
                values.build().toArray());
    }

    /** The least position after which the next row has at least this time. */
    private long search(double time) throws IOException {
        long low = 0;
        long high = size;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (rowAfter(middle).time >= time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The row that follows the first line feed from a position on. Its time is infinite if there is no whole one. */
    private Row rowAfter(long position) throws IOException {
        byte[] bytes = new byte[(int) Math.min(PROBE_BYTES, size - position)];
        file.seek(position);
        String text = new String(bytes, 0, Math.max(0, file.read(bytes)), ISO_8859_1);
        int start = text.indexOf('\n') + 1;
        int end = text.indexOf('\n', start);
        int comma = text.indexOf(',', start);
        if (end < 0 || text.lastIndexOf(0, end) >= start) {
            return new Row(size, Double.POSITIVE_INFINITY);
        }
        return new Row(
                position + start, Double.parseDouble(text.substring(start, comma < 0 ? end : Math.min(comma, end))));
    }

    private BufferedReader linesFrom(long position) throws IOException {
        return new BufferedReader(new InputStreamReader(new WholeLines(path, position), ISO_8859_1));
    }
}
