package dev.waveloom.input.internal;

import dev.waveloom.input.internal.text.Encodings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlVersion;

/** Reads TOML 1.0 with tomlj, since toml4j refuses or silently misreads ordinary files. */
public final class TomlReader {
    private static final int MAX_LEVELS = 32;
    private static final int MAX_ERRORS = 20;

    /** The parser takes hundreds of bytes of heap for each character. */
    private static final int MAX_MEGABYTES = 1;

    /** Characters that show whether a long text is TOML at all, which takes the parser seconds to find in the whole. */
    private static final int OPENING = 1 << 14;

    private static final Pattern LINE_NUMBER = Pattern.compile("(?<=\\bat line )\\d{1,7}");

    private final CompactToml source;

    private TomlReader(String toml) {
        source = new CompactToml(Encodings.normalised(toml));
    }

    /** A file's top-level table. */
    public static TomlNode read(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        return parse(TextFile.read(file, MAX_MEGABYTES), new Origin(file.toString(), 1, folder));
    }

    /** The top-level table of a text. Its values get line numbers if the origin has one. */
    public static TomlNode parse(String toml, Origin origin) {
        return new TomlReader(toml).parse(origin);
    }

    private TomlNode parse(Origin origin) {
        String text = source.text();
        try {
            if (text.length() > OPENING) {
                checkOpening(text.substring(0, OPENING), origin);
            }
            TomlParseResult parsed = Toml.parse(text, TomlVersion.V1_0_0);
            if (parsed.hasErrors()) {
                throw new InvalidInputException(syntaxErrors(parsed.errors(), text, origin));
            }
            return node(parsed, origin, 0);
        } catch (StackOverflowError e) {
            throw tooDeep(origin);
        } catch (OutOfMemoryError e) {
            throw new InvalidInputException(
                    origin,
                    "is too long to read in the memory that Java may use; allow more with JAVA_OPTS=-Xmx<size>");
        }
    }

    /** A dotted key as TOML writes it, with quotes where a part needs them. */
    public static String join(String parent, String key) {
        String part = key.matches("[A-Za-z0-9_-]+") ? key : TomlFormatter.quote(key);
        return parent.isEmpty() ? part : parent + "." + part;
    }

    /** The cut spoils a line or two, so only a full list of errors counts. */
    private void checkOpening(String opening, Origin origin) {
        List<Problem> errors =
                syntaxErrors(Toml.parse(opening, TomlVersion.V1_0_0).errors(), opening, origin);
        if (errors.size() == MAX_ERRORS) {
            throw new InvalidInputException(errors.subList(0, MAX_ERRORS / 2));
        }
    }

    /** The first error of each line, since the others follow from it. */
    private List<Problem> syntaxErrors(List<TomlParseError> errors, String text, Origin origin) {
        List<String> lines = text.lines().toList();
        Map<Integer, Problem> problems = new TreeMap<>();
        for (TomlParseError error : errors) {
            int number = error.position().line();
            String line = number <= lines.size() ? lines.get(number - 1) : "";
            String cause = LINE_NUMBER
                    .matcher(String.valueOf(error.getMessage()))
                    .replaceAll(found -> Integer.toString(source.originalLine(Integer.parseInt(found.group()))));
            String message = SyntaxHints.explain(line, cause);
            problems.putIfAbsent(number, new Problem(placed(origin, error.position()), SyntaxHints.key(line), message));
            if (problems.size() == MAX_ERRORS) {
                break;
            }
        }
        return List.copyOf(problems.values());
    }

    private TomlNode node(Object value, Origin origin, int level) {
        if (level > MAX_LEVELS) {
            throw tooDeep(origin);
        }
        if (value instanceof TomlTable table) {
            Map<String, TomlNode> entries = new LinkedHashMap<>();
            for (String key : table.keySet()) {
                Origin at = placed(origin, table.inputPositionOf(List.of(key)));
                entries.put(key, node(Objects.requireNonNull(table.get(List.of(key))), at, level + 1));
            }
            return TomlNode.table(entries, origin);
        }
        if (value instanceof TomlArray array) {
            List<TomlNode> elements = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                elements.add(node(array.get(i), placed(origin, array.inputPositionOf(i)), level + 1));
            }
            return new TomlNode(List.copyOf(elements), origin);
        }
        // No key takes a date, so one can only be meant as text.
        return new TomlNode(value instanceof Number || value instanceof Boolean ? value : value.toString(), origin);
    }

    private Origin placed(Origin origin, @Nullable TomlPosition position) {
        return position == null || origin.line() == 0 ? origin : origin.at(source.originalLine(position.line()));
    }

    private static InvalidInputException tooDeep(Origin origin) {
        return new InvalidInputException(
                origin, "lists and tables are nested deeper than the limit of " + MAX_LEVELS + " levels");
    }
}
