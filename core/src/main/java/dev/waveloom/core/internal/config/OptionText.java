package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
import dev.waveloom.input.internal.text.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Describes a declared option, for {@code waveloom plugins} and the case reference. */
public final class OptionText {
    private OptionText() {}

    /** Its type, with its range. */
    public static String type(Option<?> option) {
        return option.internalType().describe();
    }

    /** What stands if a case leaves it out. */
    public static String fallback(Option<?> option) {
        return option.defaultValue()
                .map(value -> "default " + inline(ResolvedCase.plain(value)))
                .orElse(option.isRequired() ? "required" : "optional");
    }

    private static String inline(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(OptionText::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Double number) {
            return Words.exact(number);
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString();
    }
}
