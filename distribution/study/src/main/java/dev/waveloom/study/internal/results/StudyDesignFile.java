package dev.waveloom.study.internal.results;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.waveloom.input.internal.AtomicFile;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads and writes {@code study.json}. */
final class StudyDesignFile {
    /** The version of this file, and of the tables beside it. */
    private static final int FORMAT = 1;

    private StudyDesignFile() {}

    static void write(Path file, StudyDesign design) throws IOException {
        JsonObject root = new JsonObject();
        root.addProperty("format", FORMAT);
        root.addProperty("name", design.name());
        root.add("variants", array(design.variants()));
        JsonArray axes = new JsonArray();
        for (StudyDesign.Axis axis : design.axes()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("key", axis.key());
            entry.addProperty("group", axis.group());
            entry.add("values", array(axis.values()));
            axes.add(entry);
        }
        root.add("axes", axes);
        design.order().ifPresent(order -> {
            JsonObject entry = child(root, "order");
            order.axis().ifPresent(axis -> entry.addProperty("axis", axis));
            entry.addProperty("counts", order.counts());
            entry.addProperty("norm", order.norm());
        });
        design.published().ifPresent(published -> {
            JsonObject entry = child(root, "published");
            entry.addProperty("source", published.source());
            entry.add("quantities", array(published.quantities()));
        });
        design.rank().ifPresent(rank -> {
            JsonObject entry = child(root, "rank");
            entry.addProperty("axis", rank.axis());
            entry.addProperty("by", rank.by());
        });
        String text = new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(root);
        AtomicFile.write(file, out -> out.write(text + "\n"));
    }

    static StudyDesign read(Path file) {
        String text = TextFile.read(file);
        try {
            JsonElement root = JsonParser.parseString(text);
            if (get(root, "format").getAsInt() > FORMAT) {
                throw new InvalidInputException(file, "a newer Waveloom wrote these results; use that one");
            }
            StudyDesign design = design(root);
            design.order().flatMap(StudyDesign.Order::axis).ifPresent(key -> requireAxis(design, key));
            design.rank().ifPresent(rank -> requireAxis(design, rank.axis()));
            return design;
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new InvalidInputException(
                    file, "this does not describe a study; move it and results.csv away, and run the study again");
        }
    }

    private static StudyDesign design(JsonElement root) {
        return new StudyDesign(
                text(root, "name"),
                texts(root, "variants"),
                get(root, "axes").getAsJsonArray().asList().stream()
                        .map(axis -> new StudyDesign.Axis(
                                text(axis, "key"),
                                texts(axis, "values"),
                                get(axis, "group").getAsInt()))
                        .toList(),
                find(root, "order")
                        .map(order -> new StudyDesign.Order(
                                find(order, "axis").map(JsonElement::getAsString),
                                get(order, "counts").getAsBoolean(),
                                text(order, "norm"))),
                find(root, "published")
                        .map(table -> new StudyDesign.Published(text(table, "source"), texts(table, "quantities"))),
                find(root, "rank").map(rank -> new StudyDesign.Rank(text(rank, "axis"), text(rank, "by"))));
    }

    private static void requireAxis(StudyDesign design, String key) {
        if (design.axis(key).isEmpty()) {
            throw new JsonParseException("no axis " + key);
        }
    }

    private static JsonObject child(JsonObject parent, String name) {
        JsonObject child = new JsonObject();
        parent.add(name, child);
        return child;
    }

    private static JsonArray array(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    private static Optional<JsonElement> find(JsonElement object, String name) {
        return Optional.ofNullable(object.getAsJsonObject().get(name));
    }

    private static JsonElement get(JsonElement object, String name) {
        return find(object, name).orElseThrow(() -> new JsonParseException("no " + name));
    }

    private static String text(JsonElement object, String name) {
        return get(object, name).getAsString();
    }

    private static List<String> texts(JsonElement object, String name) {
        return get(object, name).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }
}
