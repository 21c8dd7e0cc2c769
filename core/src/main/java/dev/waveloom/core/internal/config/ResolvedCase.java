package dev.waveloom.core.internal.config;

import dev.waveloom.api.Provider;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.text.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers checked tables into the plain tree that {@code case.toml} is written from. */
final class ResolvedCase {
    private final Map<String, Object> tree = new LinkedHashMap<>();

    /** Notes a table under a key, and returns it. */
    CheckedTable put(List<String> key, CheckedTable table) {
        set(key, table.values());
        return table;
    }

    /** Notes a plugin's table under a key, and returns it. */
    <P extends Provider<?, ?>> PluginSettings<P> put(List<String> key, PluginSettings<P> choice) {
        set(key, choice);
        return choice;
    }

    @SuppressWarnings("unchecked") // Only tables are on the way to a key.
    void set(List<String> key, Object value) {
        Map<String, Object> table = tree;
        for (String part : key.subList(0, key.size() - 1)) {
            table = (Map<String, Object>) table.computeIfAbsent(part, any -> new LinkedHashMap<>());
        }
        // Last in its table, whether or not the file gave it, so that equal cases are written alike.
        table.remove(key.get(key.size() - 1));
        table.put(key.get(key.size() - 1), plain(value));
    }

    /** Leaves a key of a top-level table out. */
    void remove(String table, String key) {
        if (tree.get(table) instanceof Map<?, ?> entries) {
            entries.remove(key);
        }
    }

    Map<String, Object> tree() {
        return tree;
    }

    static Object plain(Object value) {
        if (value instanceof PluginSettings<?> choice) {
            Map<String, Object> table = new LinkedHashMap<>(Map.of("type", choice.type()));
            table.putAll(choice.values());
            return plain(table);
        }
        if (value instanceof Map<?, ?> table) {
            Map<Object, Object> converted = new LinkedHashMap<>();
            table.forEach((key, entry) -> converted.put(key, plain(entry)));
            return converted;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(ResolvedCase::plain).toList();
        }
        if (value instanceof Enum<?> constant) {
            return Words.kebab(constant);
        }
        return value instanceof Path ? value.toString() : value;
    }
}
