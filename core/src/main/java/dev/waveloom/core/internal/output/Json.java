package dev.waveloom.core.internal.output;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plain maps, lists and scalars as JSON, by Gson's streams, which start far faster than its data binding. A number that
 * is not finite is {@code null} in the file, and NaN when read.
 */
final class Json {
    private Json() {}

    static String write(Map<String, ?> tree) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent("  ");
            write(json, tree);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    /** Parses an object, or throws {@link IllegalArgumentException}. */
    static Map<String, Object> read(String text) {
        try (JsonReader json = new JsonReader(new StringReader(text))) {
            return object(json);
        } catch (IOException | IllegalStateException e) {
            throw new IllegalArgumentException("it is not a whole JSON object", e);
        }
    }

    private static void write(JsonWriter json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(json.name(entry.getKey().toString()), entry.getValue());
            }
            json.endObject();
        } else if (value instanceof List<?> list) {
            json.beginArray();
            for (Object element : list) {
                write(json, element);
            }
            json.endArray();
        } else if (value instanceof Number number) {
            json.jsonValue(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
        } else if (value instanceof Boolean flag) {
            json.value(flag);
        } else {
            json.value(value.toString());
        }
    }

    private static Map<String, Object> object(JsonReader json) throws IOException {
        Map<String, Object> map = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            map.put(json.nextName(), value(json));
        }
        json.endObject();
        return map;
    }

    private static List<Object> array(JsonReader json) throws IOException {
        List<Object> list = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            list.add(value(json));
        }
        json.endArray();
        return list;
    }

    private static Object value(JsonReader json) throws IOException {
        return switch (json.peek()) {
            case BEGIN_OBJECT -> object(json);
            case BEGIN_ARRAY -> array(json);
            case NUMBER -> json.nextDouble();
            case BOOLEAN -> json.nextBoolean();
            case STRING -> json.nextString();
            default -> {
                json.nextNull();
                yield Double.NaN;
            }
        };
    }
}
