package dev.waveloom.core.internal.door;

import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.Located;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a caller's values that carry their places. */
public final class LocatedValues {
    private LocatedValues() {}

    /** The same tree, in which a part without a place has that of its parent. */
    public static TomlNode toNode(Located located) {
        return toNode(located.value(), new Origin(located.source(), located.line(), located.folder()));
    }

    private static TomlNode toNode(Object value, Origin origin) {
        if (value instanceof Located located) {
            return toNode(located);
        }
        if (value instanceof Map<?, ?> table) {
            Map<String, TomlNode> entries = new LinkedHashMap<>();
            table.forEach((key, entry) -> entries.put(key.toString(), toNode(entry, origin)));
            return TomlNode.table(entries, origin);
        }
        if (value instanceof List<?> list) {
            return new TomlNode(
                    list.stream().map(element -> toNode(element, origin)).toList(), origin);
        }
        return TomlNode.of(value, origin);
    }
}
