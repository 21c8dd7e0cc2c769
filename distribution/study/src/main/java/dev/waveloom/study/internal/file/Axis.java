package dev.waveloom.study.internal.file;

import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.study.internal.results.CellFormat;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * One direction of a study: the variants, the cases, a key, or keys that vary together.
 *
 * @param everyType whether it was given as {@code "*"}
 */
record Axis(List<String> keys, List<Value> values, boolean everyType) {
    /**
     * One position on an axis.
     *
     * @param labels a cell for each key
     * @param table what it sets in the case
     */
    record Value(List<String> labels, TomlNode table) {}

    /** The cells that one key takes, each once. */
    List<String> labels(String key) {
        int index = keys.indexOf(key);
        return values.stream().map(value -> value.labels.get(index)).distinct().toList();
    }

    /** A value as a cell of the results. */
    static String label(TomlNode node) {
        if (node.isTable()) {
            return node.entries().entrySet().stream()
                    .map(entry -> TomlReader.join("", entry.getKey()) + " = " + nested(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node.isList()) {
            return node.elements().stream().map(Axis::nested).collect(Collectors.joining(", ", "[", "]"));
        }
        return node.value() instanceof Double number
                ? CellFormat.number(number)
                : node.value().toString();
    }

    /** What labels have in common that mean the same: 5 and 5.0, or a word in another letter case. */
    static String meaning(String label) {
        OptionalDouble number = CellFormat.parse(label.strip());
        return number.isPresent()
                ? CellFormat.number(number.getAsDouble())
                : Normalizer.normalize(label.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    private static String nested(TomlNode node) {
        return node.value() instanceof String text
                ? "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\""
                : label(node);
    }
}
