package dev.waveloom.input.internal;

import java.util.Map;

/**
 * A table of a file with its dotted key, which is all that it takes to blame one of its entries.
 *
 * @param key empty for the top level
 */
public record Section(String key, TomlNode node) {
    /** A table within this one; an empty one where there is none. */
    public Section child(String name) {
        return new Section(TomlReader.join(key, name), node.get(name).orElse(TomlNode.table(Map.of(), node.origin())));
    }

    public boolean has(String name) {
        return node.entries().containsKey(name);
    }

    /** A problem with the table as a whole. */
    public Problem problem(String message) {
        return new Problem(node.origin(), key, message);
    }

    /** A problem with one entry, which is placed at the table if the entry is missing. */
    public Problem problem(String name, String message) {
        return child(name).problem(message);
    }
}
