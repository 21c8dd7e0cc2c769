package dev.waveloom.input.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Values that replace a case file's: from {@code --set}, or a study's variants and axes. */
public final class Overrides {
    private static final String PART = "(?:\"([^\"]*+)\"|'([^']*+)'|([^.=\"'\\s](?:[^.=\"']*[^.=\"'\\s])?))";
    private static final Pattern KEY_PART = Pattern.compile("\\G\\s*" + PART + "\\s*(\\.|=|$)");
    private static final int MAX_PARTS = 32;

    /** The key of a mapping's table that belongs to no plugin, and so outlasts a change of type. */
    private static final String CONSTRAINT = "constraint";

    /** The type of a table that names none. */
    private static final String DEFAULT_TYPE = "auto";

    private Overrides() {}

    /**
     * The table that sets a dotted key to a Java value. Any value but a path, list or map is read from its text. The value
     * is copied at once, but bad input is thrown only when the table is asked for.
     */
    public static Supplier<TomlNode> of(String key, Object value) {
        if (value instanceof Path || value instanceof List || value instanceof Map) {
            Origin origin = Origin.of("--set " + key);
            TomlNode node = TomlNode.of(value, origin);
            return () -> node.under(key(key, origin));
        }
        String assignment = key + "=" + value;
        return () -> parse(assignment);
    }

    /** The table that one {@code KEY=VALUE} stands for: a dotted key and a TOML value, where a bare word is text. */
    public static TomlNode parse(String assignment) {
        Origin origin = Origin.of("--set " + assignment);
        List<String> key = new ArrayList<>();
        int end = readKey(assignment, key);
        if (end < 0 || assignment.charAt(end - 1) != '=') {
            throw new InvalidInputException(origin, "expected KEY=VALUE, as in time.window=0.1");
        }
        return value(assignment.substring(end).strip(), origin).under(key);
    }

    /** The parts of a dotted key. */
    public static List<String> key(String dotted, Origin origin) {
        List<String> key = new ArrayList<>();
        if (readKey(dotted, key) != dotted.length() || dotted.endsWith("=")) {
            throw new InvalidInputException(origin, "'" + dotted + "' is not a dotted key, such as time.window");
        }
        return key;
    }

    /**
     * Merges tables into a case, later ones over earlier. Where they change a plugin's type, the options that the case
     * file gave the old type are dropped; those that an override gave are not.
     */
    public static TomlNode apply(TomlNode caseFile, List<TomlNode> overrides) {
        return overrides.stream()
                .reduce((earlier, later) -> merge(earlier, later, List.of(), false))
                .map(all -> merge(caseFile, all, List.of(), true))
                .orElse(caseFile);
    }

    /** Adds a key's parts to the list, and returns the index after the key and any equals sign, or -1. */
    private static int readKey(String text, List<String> parts) {
        Matcher matcher = KEY_PART.matcher(text);
        while (parts.size() < MAX_PARTS && matcher.find()) {
            parts.add(matcher.group(matcher.group(1) != null ? 1 : matcher.group(2) != null ? 2 : 3));
            if (!matcher.group(4).equals(".")) {
                return matcher.end();
            }
        }
        return -1;
    }

    private static TomlNode value(String text, Origin origin) {
        boolean bare = text.isEmpty() || "[{\"'\u201C\u201E\u2018".indexOf(text.charAt(0)) < 0;
        if (bare && text.contains("#")) {
            return new TomlNode(text, origin);
        }
        try {
            TomlNode parsed = TomlReader.parse("value = " + text, origin);
            if (parsed.entries().size() > 1) {
                throw new InvalidInputException(origin, "expected one value; repeat --set for more");
            }
            return parsed.get("value").orElseThrow();
        } catch (InvalidInputException e) {
            if (bare) {
                return new TomlNode(text, origin);
            }
            String cause = e.problems().get(0).message().replaceFirst("^`value = ", "`");
            throw new InvalidInputException(origin, cause + " (the shell removes quotes unless they are quoted)");
        }
    }

    private static TomlNode merge(TomlNode base, TomlNode override, List<String> path, boolean dropsOptions) {
        if (!base.isTable() || !override.isTable()) {
            return override;
        }
        Map<String, TomlNode> entries = new LinkedHashMap<>(base.entries());
        if (dropsOptions && choosesPlugin(path) && changesType(base, override, path)) {
            entries.keySet()
                    .removeIf(key -> !key.equals(CONSTRAINT)
                            || !path.get(path.size() - 1).endsWith("mapping"));
        }
        override.entries().forEach((key, value) -> {
            List<String> deeper = new ArrayList<>(path);
            deeper.add(key);
            entries.merge(key, value, (old, given) -> merge(old, given, deeper, dropsOptions));
        });
        return TomlNode.table(entries, base.origin());
    }

    /** Whether a table's {@code type} picks a plugin, and is not just a key of that name among a solver's parameters. */
    private static boolean choosesPlugin(List<String> path) {
        return !path.isEmpty()
                && switch (path.get(0)) {
                    case "solvers" -> path.size() == 2;
                    case "fields" -> path.size() >= 3;
                    default -> true;
                };
    }

    /** The type of a table that names none. */
    private static String defaultType(List<String> path) {
        return switch (path.get(0)) {
            case "window-controller" -> "iterations";
            case "output" -> path.get(path.size() - 1);
            default -> DEFAULT_TYPE;
        };
    }

    private static boolean changesType(TomlNode base, TomlNode override, List<String> path) {
        String old = base.get("type").map(type -> type.value().toString()).orElse(defaultType(path));
        return override.get("type")
                .filter(type -> !type.value().toString().equalsIgnoreCase(old))
                .isPresent();
    }
}
