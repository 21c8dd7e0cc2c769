package dev.waveloom.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What {@code fields.js} needs to draw one field over time, in a bounded size. */
record FieldView(String name, String note, String json) {
    private static final int MAX_VERTICES = 2500;
    private static final int MIN_TIMES = 6;
    private static final int MAX_TIMES = 101;

    /** One vertex is drawn against time, which takes more of them. */
    private static final int MAX_TIMES_OF_ONE_VERTEX = 1001;

    /** Bounds the time that a report takes on a large mesh. */
    private static final int MAX_VERTICES_READ = 4_000_000;

    /** Of a packed number. The one above stands for all that are not finite. */
    private static final int LEVELS = 65_534;

    /** The view in about so many numbers, unless no time is kept yet. */
    static Optional<FieldView> of(String name, KeptField field, int numbers) throws IOException {
        List<Double> start = field.times(2);
        if (start.isEmpty()) {
            return Optional.empty();
        }
        FieldFrame frame = field.read(start.get(0));
        FieldFrame first = frame;
        ThinnedMesh mesh = ThinnedMesh.of(frame, MAX_VERTICES);
        int fitting = Math.min(
                numbers / (mesh.vertices().length * frame.components() + 20), MAX_VERTICES_READ / frame.vertices());
        int max = Math.max(MIN_TIMES, Math.min(fitting, frame.vertices() == 1 ? MAX_TIMES_OF_ONE_VERTEX : MAX_TIMES));
        List<Double> times = field.times(max);
        JsonArray meshes = new JsonArray();
        JsonArray frames = new JsonArray();
        meshes.add(json(frame, mesh));
        boolean thinned = mesh.vertices().length < frame.vertices();
        for (double time : times) {
            FieldFrame next = time == first.time() ? first : field.read(time);
            if (time == times.get(times.size() - 1) && next.isStartOf(frame)) {
                break;
            }
            if (!next.hasMeshOf(frame)) {
                mesh = ThinnedMesh.of(next, MAX_VERTICES);
                meshes.add(json(next, mesh));
                thinned |= mesh.vertices().length < next.vertices();
            }
            frame = next;
            frames.add(json(frame, mesh, meshes.size() - 1));
        }
        JsonObject json = new JsonObject();
        json.addProperty("name", HtmlEscaping.printable(name));
        json.add("meshes", meshes);
        json.add("frames", frames);
        String note = thinned
                ? String.format(
                        Locale.ROOT, "Drawn by %,d of its %,d vertices. ", mesh.vertices().length, frame.vertices())
                : "";
        boolean skips = times.size() > 1 && skipsAny(field, times);
        return Optional.of(new FieldView(
                name,
                (note + (skips ? "At " + frames.size() + " of the times that are kept." : "")).strip(),
                json.toString()));
    }

    private static boolean skipsAny(KeptField field, List<Double> times) throws IOException {
        for (int k = 1; k < times.size(); k++) {
            if (field.timeFrom(Math.nextUp(times.get(k - 1))).orElse(Double.NaN) < times.get(k)) {
                return true;
            }
        }
        return false;
    }

    private static JsonObject json(FieldFrame frame, ThinnedMesh mesh) {
        JsonObject json = new JsonObject();
        json.add("points", packed(frame.points(), 3, mesh));
        json.addProperty("corners", mesh.cells().length == 0 ? 1 : frame.corners());
        json.addProperty("cells", base64(mesh.cells()));
        return json;
    }

    /** The least and the greatest are those of all vertices, so that thinning hides no peak. */
    private static JsonObject json(FieldFrame frame, ThinnedMesh mesh, int meshNumber) {
        DoubleSummaryStatistics range = IntStream.range(0, frame.vertices())
                .mapToDouble(frame::size)
                .filter(Double::isFinite)
                .summaryStatistics();
        JsonObject json = new JsonObject();
        json.addProperty("time", frame.time());
        json.addProperty("mesh", meshNumber);
        if (range.getCount() > 0) {
            json.addProperty("min", range.getMin());
            json.addProperty("max", range.getMax());
        }
        json.add("values", packed(frame.values(), frame.components(), mesh));
        return json;
    }

    /** For each component its least value, its greatest, and 16 bits between them for each vertex that is kept. */
    private static JsonArray packed(double[] values, int components, ThinnedMesh mesh) {
        JsonArray columns = new JsonArray();
        for (int c = 0; c < components; c++) {
            int component = c;
            double[] column = Arrays.stream(mesh.vertices())
                    .mapToDouble(vertex -> values[vertex * components + component])
                    .toArray();
            double low = Arrays.stream(column).filter(Double::isFinite).min().orElse(0);
            double high = Arrays.stream(column).filter(Double::isFinite).max().orElse(0);
            JsonArray packed = new JsonArray();
            packed.add(low);
            packed.add(high);
            // In halves, which cannot overflow.
            packed.add(base64(Arrays.stream(column)
                    .mapToInt(x -> Double.isFinite(x)
                            ? (int) Math.round((x / 2 - low / 2) / (high / 2 - low / 2) * LEVELS)
                            : LEVELS + 1)
                    .toArray()));
            columns.add(packed);
        }
        return columns;
    }

    @SuppressWarnings("ByteBufferBackingArray") // It is allocated whole.
    private static String base64(int[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * numbers.length);
        Arrays.stream(numbers).forEach(number -> bytes.putShort((short) number));
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
