package dev.waveloom.slurm.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A case as JSON, with the origin of each value, so that on a node its paths start from the same folders and its
 * errors name the same lines. A value has its parent's source unless it names another.
 */
public final class CaseJson {
    private static final Origin NOWHERE = new Origin("", 0, Path.of(""));

    private CaseJson() {}

    public static JsonElement write(TomlNode tree) {
        return write(tree, NOWHERE);
    }

    public static TomlNode read(JsonElement json) {
        return read(json.getAsJsonObject(), NOWHERE);
    }

    private static JsonObject write(TomlNode node, Origin parent) {
        JsonObject json = new JsonObject();
        Origin origin = node.origin();
        if (!origin.equals(parent.at(origin.line()))) {
            json.addProperty("source", origin.source());
            json.addProperty("folder", origin.folder().toString());
        }
        json.addProperty("line", origin.line());
        if (node.isTable()) {
            JsonObject table = new JsonObject();
            node.entries().forEach((key, entry) -> table.add(key, write(entry, origin)));
            json.add("table", table);
        } else if (node.isList()) {
            JsonArray list = new JsonArray();
            node.elements().forEach(element -> list.add(write(element, origin)));
            json.add("list", list);
        } else {
            // As text, since JSON has no infinity, and does not tell 1 from 1.0.
            json.addProperty(kind(node.value()), node.value().toString());
        }
        return json;
    }

    private static String kind(Object value) {
        if (value instanceof Number) {
            return value instanceof Double ? "real" : "integer";
        }
        return value instanceof Boolean ? "flag" : "text";
    }

    private static TomlNode read(JsonObject json, Origin parent) {
        int line = json.get("line").getAsInt();
        Origin origin = json.has("source")
                ? new Origin(
                        json.get("source").getAsString(),
                        line,
                        Path.of(json.get("folder").getAsString()))
                : parent.at(line);
        if (json.has("table")) {
            Map<String, TomlNode> entries = new LinkedHashMap<>();
            json.getAsJsonObject("table")
                    .asMap()
                    .forEach((key, entry) -> entries.put(key, read(entry.getAsJsonObject(), origin)));
            return TomlNode.table(entries, origin);
        }
        return new TomlNode(value(json, origin), origin);
    }

    private static Object value(JsonObject json, Origin origin) {
        if (json.has("list")) {
            return json.getAsJsonArray("list").asList().stream()
                    .map(element -> read(element.getAsJsonObject(), origin))
                    .toList();
        }
        if (json.has("real")) {
            return json.get("real").getAsDouble();
        }
        if (json.has("integer")) {
            return json.get("integer").getAsLong();
        }
        return json.has("flag")
                ? json.get("flag").getAsBoolean()
                : json.get("text").getAsString();
    }
}
