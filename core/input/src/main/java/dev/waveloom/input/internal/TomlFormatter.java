package dev.waveloom.input.internal;

import com.moandjiezana.toml.TomlWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes plain maps, lists and finite scalars as TOML, with toml4j. That escapes some keys and texts wrongly, so all
 * but the plainest go through it as tokens, and are put back afterwards. It leaves out empty tables.
 */
public final class TomlFormatter {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9-]+");
    private static final Pattern SPECIAL = Pattern.compile("[\"\\\\\\p{Cc}]");
    private static final Pattern TOKEN = Pattern.compile("\"?_(\\d+)_\"?");

    private final List<String> quoted = new ArrayList<>();

    private TomlFormatter() {}

    public static String write(Map<String, ?> table) {
        TomlFormatter text = new TomlFormatter();
        String written = new TomlWriter().write(text.protect(table));
        return TOKEN.matcher(written)
                .replaceAll(token -> Matcher.quoteReplacement(text.quoted.get(Integer.parseInt(token.group(1)))));
    }

    /** A text or a key in quotes, with no more escapes than TOML demands, so that accents stay readable. */
    public static String quote(String text) {
        return '"' + SPECIAL.matcher(text).replaceAll(match -> Matcher.quoteReplacement(escape(match.group()))) + '"';
    }

    private static String escape(String special) {
        char character = special.charAt(0);
        return Character.isISOControl(character)
                ? String.format(Locale.ROOT, "\\u%04x", (int) character)
                : "\\" + character;
    }

    private Object protect(Object value) {
        if (value instanceof Map<?, ?> table) {
            Map<Object, Object> protectedTable = new LinkedHashMap<>();
            table.forEach((key, entry) -> protectedTable.put(protect(key), protect(entry)));
            return protectedTable;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(this::protect).toList();
        }
        if (value instanceof String text && !PLAIN.matcher(text).matches()) {
            quoted.add(quote(text));
            return "_" + (quoted.size() - 1) + "_";
        }
        return value;
    }
}
