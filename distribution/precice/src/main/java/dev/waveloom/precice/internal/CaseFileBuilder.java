package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** A case file in the making. TOML libraries write no comments, and here they carry the advice. */
final class CaseFileBuilder {
    private static final int WIDTH = 118;

    private final StringBuilder text = new StringBuilder();
    private final NavigableMap<Integer, Origin> origins = new TreeMap<>();
    private int counted;
    private int lines;

    /** Marks what follows as the translation of a tag. */
    CaseFileBuilder from(XmlElement tag) {
        lines += (int) text.substring(counted).chars().filter(c -> c == '\n').count();
        counted = text.length();
        origins.put(lines + 1, tag.origin());
        return this;
    }

    /** The case's tables, in which each value has the place of the tag that it came from. */
    TomlNode tables() {
        return relocate(
                TomlReader.parse(toString(), origins.firstEntry().getValue().at(1)));
    }

    private TomlNode relocate(TomlNode node) {
        Origin origin =
                Objects.requireNonNull(origins.floorEntry(node.origin().line())).getValue();
        if (node.isTable()) {
            Map<String, TomlNode> entries = new LinkedHashMap<>();
            node.entries().forEach((key, entry) -> entries.put(key, relocate(entry)));
            return TomlNode.table(entries, origin);
        }
        return new TomlNode(
                node.isList() ? node.elements().stream().map(this::relocate).toList() : node.value(), origin);
    }

    CaseFileBuilder table(String... path) {
        text.append("\n[").append(dotted(path)).append("]\n");
        return this;
    }

    CaseFileBuilder set(String key, Object value) {
        return set(key, value, "");
    }

    CaseFileBuilder set(String key, Object value, String remark) {
        text.append(key).append(" = ").append(value(value));
        text.append(remark.isEmpty() ? "" : "  # " + remark).append('\n');
        return this;
    }

    CaseFileBuilder setAll(Map<String, Object> entries) {
        entries.forEach(this::set);
        return this;
    }

    /** A paragraph, whose further lines are indented. */
    CaseFileBuilder comment(String paragraph) {
        int lineStart = text.length();
        text.append('#');
        for (String word : paragraph.split(" ", -1)) {
            if (text.length() - lineStart + word.length() > WIDTH) {
                lineStart = text.append('\n').length();
                text.append("#  ");
            }
            text.append(word.isEmpty() ? "" : " " + word);
        }
        text.append('\n');
        return this;
    }

    static String dotted(String... path) {
        return Arrays.stream(path)
                .map(key -> key.matches("[\\w-]+") ? key : value(key))
                .collect(Collectors.joining("."));
    }

    /** The nearest name that can be a file's, as those of fields and probes must. Leaves room for a suffix. */
    static String fileName(String name) {
        String safe = name.replaceAll("^\\.|\\A\\z|[/\\\\:*?\"<>|\\p{Cc}]", "_");
        return safe.substring(0, safe.offsetByCodePoints(0, Math.min(58, safe.codePointCount(0, safe.length()))));
    }

    private static String value(Object value) {
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> dotted(entry.getKey().toString()) + " = " + value(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map) {
            return list.stream().map(CaseFileBuilder::value).collect(Collectors.joining(",\n  ", "[\n  ", ",\n]"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(CaseFileBuilder::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof String string) {
            return "\"" + Toml.tomlEscape(string) + "\"";
        }
        return value instanceof Double ? value.toString().replace(".0E", "e").replace('E', 'e') : value.toString();
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
