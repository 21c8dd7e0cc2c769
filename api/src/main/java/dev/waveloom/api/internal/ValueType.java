package dev.waveloom.api.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** The type and range of an option. */
public sealed interface ValueType {
    /** The type and range in words, to follow "expected". */
    String describe();

    /**
     * Checks a value, and returns it as the option's Java type.
     *
     * @throws IllegalArgumentException saying what was expected and what was found
     */
    Object convert(Object value);

    /** The error for a value that does not fit. */
    default IllegalArgumentException mismatch(Object value) {
        String found = value instanceof String ? "the text \"" + value + "\"" : String.valueOf(value);
        if (value instanceof Map || value instanceof List) {
            found = value instanceof Map ? "a table" : "a list";
        }
        return new IllegalArgumentException("expected " + describe() + ", but found " + found);
    }

    /** A finite real number. */
    record Real(Range range) implements ValueType {
        @Override
        public String describe() {
            return "a number" + range.describe();
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof Number number && range.contains(number.doubleValue())) {
                return number.doubleValue();
            }
            throw mismatch(value);
        }
    }

    /** A whole number that fits an {@code int}. */
    record Whole(Range range) implements ValueType {
        @Override
        public String describe() {
            return "a whole number" + range.describe();
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof Number number
                    && number.doubleValue() == number.intValue()
                    && range.contains(number.doubleValue())) {
                return number.intValue();
            }
            throw mismatch(value);
        }
    }

    /** A boolean. */
    record Flag() implements ValueType {
        @Override
        public String describe() {
            return "true or false";
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof Boolean) {
                return value;
            }
            throw mismatch(value);
        }
    }

    /** Any text. */
    record Text() implements ValueType {
        @Override
        public String describe() {
            return "text";
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof String || value instanceof Number || value instanceof Boolean) {
                return value.toString();
            }
            throw mismatch(value);
        }
    }

    /** Any value, as it is. */
    record Any() implements ValueType {
        @Override
        public String describe() {
            return "a number, a boolean, text or a list";
        }

        @Override
        public Object convert(Object value) {
            return value;
        }
    }

    /** One of some words, each standing for the constant at the same index. */
    record Choice(List<String> words, List<Object> constants) implements ValueType {
        @Override
        public String describe() {
            return "one of " + String.join(", ", words);
        }

        @Override
        public Object convert(Object value) {
            int index = value instanceof String word
                    ? words.indexOf(word.toLowerCase(Locale.ROOT))
                    : constants.indexOf(value);
            if (index < 0) {
                throw mismatch(value);
            }
            return constants.get(index);
        }
    }

    /** A path. */
    record Location() implements ValueType {
        @Override
        public String describe() {
            return "a path";
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof String text) {
                return Path.of(text);
            }
            if (value instanceof Path) {
                return value;
            }
            throw mismatch(value);
        }
    }

    /** A list whose elements have one type. */
    record ListOf(ValueType element) implements ValueType {
        @Override
        public String describe() {
            return "a list (each " + element.describe() + ")";
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof List<?> list) {
                return list.stream().map(element::convert).toList();
            }
            throw mismatch(value);
        }
    }

    /** A table whose values have one type. */
    record TableOf(ValueType element) implements ValueType {
        @Override
        public String describe() {
            return "a table (each value " + element.describe() + ")";
        }

        @Override
        public Object convert(Object value) {
            if (!(value instanceof Map<?, ?> table)) {
                throw mismatch(value);
            }
            Map<String, Object> converted = new LinkedHashMap<>();
            table.forEach((key, entry) -> converted.put(key.toString(), element.convert(entry)));
            return Collections.unmodifiableMap(converted);
        }
    }

    /** A nested plugin. Whoever knows the installed plugins turns its table into a supplier first. */
    record Plugin(Class<?> kind) implements ValueType {
        @Override
        public String describe() {
            return "a table with the type and options of another "
                    + kind.getSimpleName().replaceAll("\\B(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
        }

        @Override
        public Object convert(Object value) {
            if (value instanceof Supplier) {
                return value;
            }
            throw mismatch(value);
        }
    }
}
