package dev.waveloom.report.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A field's series from the writer {@code vtk}. It is read by lines, as that writer lays it out, since the list of a live
 * run is not always whole XML.
 */
final class VtkField implements KeptField {
    private static final Pattern ENTRY = Pattern.compile("<DataSet timestep=\"([^\"]+)\" file=\".*/(\\d+\\.vtu)\"/>");

    /** Points, connectivity, offsets, cell types and values. */
    private static final int ARRAYS = 5;

    private final TreeMap<Double, Path> files = new TreeMap<>();

    /** From {@code field-NAME.pvd}, and the folder of the files that it lists. */
    VtkField(Path list, Path folder) throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(new WholeLines(list, 0), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher entry = ENTRY.matcher(line);
                if (entry.find() && Files.exists(folder.resolve(entry.group(2)))) {
                    files.put(Double.valueOf(entry.group(1)), folder.resolve(entry.group(2)));
                }
            }
        }
    }

    @Override
    public OptionalDouble timeFrom(double time) {
        Double found = files.ceilingKey(time);
        return found == null ? OptionalDouble.empty() : OptionalDouble.of(found);
    }

    @Override
    public double lastTime() {
        return files.lastKey();
    }

    @Override
    public FieldFrame read(double time) throws IOException {
        Path file = Objects.requireNonNull(files.get(time));
        List<ByteBuffer> arrays = new ArrayList<>();
        for (String line : Files.readAllLines(file, ISO_8859_1)) {
            if (line.startsWith("<DataArray ") && line.endsWith("</DataArray>")) {
                byte[] block = Base64.getDecoder().decode(line.substring(line.indexOf('>') + 1, line.lastIndexOf('<')));
                // A block begins with its length.
                arrays.add(ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).position(Integer.BYTES));
            }
        }
        if (arrays.size() != ARRAYS || arrays.stream().anyMatch(array -> !array.hasRemaining())) {
            throw new IllegalArgumentException(file.getFileName() + " is not whole");
        }
        double[] points = doubles(arrays.get(0));
        double[] values = doubles(arrays.get(4));
        int[] cells = new int[arrays.get(1).remaining() / Integer.BYTES];
        arrays.get(1).asIntBuffer().get(cells);
        int corners = Math.max(1, cells.length / arrays.get(3).remaining());
        return new FieldFrame(
                time,
                points,
                corners,
                corners == 1 ? new int[0] : cells,
                values.length == points.length ? 3 : 1,
                values);
    }

    private static double[] doubles(ByteBuffer block) {
        double[] values = new double[block.remaining() / Double.BYTES];
        block.asDoubleBuffer().get(values);
        return values;
    }
}
