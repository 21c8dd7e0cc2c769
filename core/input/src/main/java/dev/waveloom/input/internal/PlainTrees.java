package dev.waveloom.input.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Trees of plain maps, lists and scalars, as TOML and JSON files hold them. */
public final class PlainTrees {
    private PlainTrees() {}

    /** A copy in the same order, of which no part can be changed. */
    public static Map<String, Object> immutableCopy(Map<?, ?> table) {
        Map<String, Object> copy = new LinkedHashMap<>();
        table.forEach((key, entry) -> copy.put(key.toString(), immutable(entry)));
        return Collections.unmodifiableMap(copy);
    }

    private static Object immutable(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(PlainTrees::immutable).toList();
        }
        return value instanceof Map<?, ?> table ? immutableCopy(table) : value;
    }
}
