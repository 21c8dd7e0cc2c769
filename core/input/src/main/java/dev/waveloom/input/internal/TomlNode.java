package dev.waveloom.input.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A TOML value with its origin. Immutable.
 *
 * @param value a {@code String}, {@code Long}, {@code Double} or {@code Boolean}; or a list or an ordered map of nodes
 */
public record TomlNode(Object value, Origin origin) {
    /** The node for plain maps, lists and scalars, in which a path stands for its text. */
    public static TomlNode of(Object value, Origin origin) {
        return of(value, origin, any -> Optional.empty());
    }

    /** Likewise, where some parts are nodes of another kind of tree, which a function knows and converts. */
    public static TomlNode of(Object value, Origin origin, Function<Object, Optional<TomlNode>> foreign) {
        Optional<TomlNode> converted = foreign.apply(value);
        if (converted.isPresent()) {
            return converted.get();
        }
        if (value instanceof Map<?, ?> table) {
            Map<String, TomlNode> entries = new LinkedHashMap<>();
            table.forEach((key, entry) -> entries.put(key.toString(), of(entry, origin, foreign)));
            return table(entries, origin);
        }
        if (value instanceof List<?> list) {
            return new TomlNode(
                    list.stream().map(element -> of(element, origin, foreign)).toList(), origin);
        }
        return new TomlNode(value instanceof Path path ? path.toString() : value, origin);
    }

    /** A table with these entries, in their order. */
    public static TomlNode table(Map<String, TomlNode> entries, Origin origin) {
        return new TomlNode(Collections.unmodifiableMap(new LinkedHashMap<>(entries)), origin);
    }

    /** The tables that hold this value under a dotted key. */
    public TomlNode under(List<String> key) {
        TomlNode node = this;
        for (int i = key.size() - 1; i >= 0; i--) {
            node = table(Map.of(key.get(i), node), origin);
        }
        return node;
    }

    public boolean isTable() {
        return value instanceof Map;
    }

    public boolean isList() {
        return value instanceof List;
    }

    /** A table's entries; none for another value. */
    @SuppressWarnings("unchecked") // See the class comment.
    public Map<String, TomlNode> entries() {
        return isTable() ? (Map<String, TomlNode>) value : Map.of();
    }

    /** A list's elements; none for another value. */
    @SuppressWarnings("unchecked") // See the class comment.
    public List<TomlNode> elements() {
        return isList() ? (List<TomlNode>) value : List.of();
    }

    public Optional<TomlNode> get(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    /** This table with one entry set. */
    public TomlNode with(String key, TomlNode entry) {
        Map<String, TomlNode> entries = new LinkedHashMap<>(entries());
        entries.put(key, entry);
        return table(entries, origin);
    }

    /** This table without the entry under a dotted key, if it has one. */
    public TomlNode without(List<String> key) {
        if (!entries().containsKey(key.get(0))) {
            return this;
        }
        Map<String, TomlNode> entries = new LinkedHashMap<>(entries());
        entries.computeIfPresent(
                key.get(0), (name, entry) -> key.size() == 1 ? null : entry.without(key.subList(1, key.size())));
        return table(entries, origin);
    }

    /** Makes a node of another kind of tree, such as that of the public API, which this module cannot name. */
    public interface Converter<T> {
        T convert(Object value, String source, int line, Path folder);
    }

    /** The same tree with other nodes. */
    public <T> T convert(Converter<T> converter) {
        Object converted = value;
        if (isTable()) {
            Map<String, T> table = new LinkedHashMap<>();
            entries().forEach((key, entry) -> table.put(key, entry.convert(converter)));
            converted = table;
        } else if (isList()) {
            converted = elements().stream()
                    .map(element -> element.convert(converter))
                    .toList();
        }
        return converter.convert(converted, origin.source(), origin.line(), origin.folder());
    }

    /** The value as plain maps, lists and scalars. */
    public Object plain() {
        if (isTable()) {
            Map<String, Object> table = new LinkedHashMap<>();
            entries().forEach((key, entry) -> table.put(key, entry.plain()));
            return table;
        }
        return isList() ? elements().stream().map(TomlNode::plain).toList() : value;
    }
}
