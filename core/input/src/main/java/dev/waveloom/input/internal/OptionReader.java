package dev.waveloom.input.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.internal.ValueType;
import dev.waveloom.input.internal.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks tables against declared options: Waveloom's own, a plugin's or a study's. */
public final class OptionReader {
    /** Reads the table of an option that names a plugin, which only core can look up. */
    public interface NestedPlugins {
        /** The option's value, or none if the table has problems. */
        Optional<Object> read(Class<?> kind, Section table, Option<?> option);
    }

    private final Problems problems;
    private final Origin file;
    private final NestedPlugins nested;

    /** A reader for the tables of one file, from whose folder the paths in defaults start. */
    public OptionReader(Problems problems, Origin file, NestedPlugins nested) {
        this.problems = problems;
        this.file = file;
        this.nested = nested;
    }

    /** A reader for options of which none names a plugin. */
    public OptionReader(Problems problems, Origin file) {
        this(problems, file, (kind, table, option) -> {
            throw new IllegalArgumentException("the option '" + option.name() + "' names a plugin");
        });
    }

    /** Checks a table, in which the other keys are allowed too but are left to the caller. */
    public CheckedTable read(Section section, List<Option<?>> options, Collection<String> otherKeys) {
        Map<String, Object> values = new LinkedHashMap<>();
        if (!isTable(section)) {
            return new CheckedTable(section, values, false);
        }
        List<String> known = Stream.concat(options.stream().map(Option::name), otherKeys.stream())
                .toList();
        List<String> misspelt = new ArrayList<>();
        boolean valid = true;
        for (String key : section.node().entries().keySet()) {
            if (!known.contains(key)) {
                problems.add(section.problem(key, "unknown key; " + Spelling.remedy(key, known)));
                Spelling.nearest(key, known).ifPresent(misspelt::add);
                valid = false;
            }
        }
        for (Option<?> option : options) {
            Optional<Section> given = given(section, option);
            Optional<Object> value = given.flatMap(entry -> convert(option.internalType(), entry, option));
            value.ifPresent(checked -> values.put(option.name(), checked));
            if (given.isEmpty() && option.isRequired() && !misspelt.contains(option.name())) {
                String expected = option.internalType().describe();
                problems.add(
                        section.problem(option.name(), "missing; add it, as " + expected + ": " + option.meaning()));
            }
            valid &= value.isPresent() || (given.isEmpty() && !option.isRequired());
        }
        return new CheckedTable(section, values, valid);
    }

    /** Whether a section is a table; if not, that is a problem. */
    public boolean isTable(Section section) {
        if (!section.node().isTable()) {
            String found = section.node().isList() ? "a list (from double brackets?)" : "a value";
            problems.add(section.problem("expected a table, but found " + found + "; write [" + section.key() + "]"));
        }
        return section.node().isTable();
    }

    /** The entry for an option: the user's, or else its default as if the file had given it. */
    private Optional<Section> given(Section section, Option<?> option) {
        Section entry = section.child(option.name());
        if (section.has(option.name())) {
            return Optional.of(entry);
        }
        Origin origin =
                new Origin(entry.node().origin().source(), entry.node().origin().line(), file.folder());
        return option.defaultValue().map(value -> new Section(entry.key(), TomlNode.of(value, origin)));
    }

    private Optional<Object> convert(ValueType type, Section entry, Option<?> option) {
        TomlNode node = entry.node();
        if (type instanceof ValueType.Plugin plugin) {
            return nested.read(plugin.kind(), entry, option);
        }
        if (type instanceof ValueType.ListOf list && node.isList()) {
            List<Object> elements = new ArrayList<>();
            for (TomlNode element : node.elements()) {
                convert(list.element(), new Section(entry.key(), element), option)
                        .ifPresent(elements::add);
            }
            return elements.size() == node.elements().size() ? Optional.of(elements) : Optional.empty();
        }
        if (type instanceof ValueType.TableOf table && node.isTable()) {
            Map<String, Object> entries = new LinkedHashMap<>();
            for (String key : node.entries().keySet()) {
                convert(table.element(), entry.child(key), option).ifPresent(value -> entries.put(key, value));
            }
            return entries.size() == node.entries().size() ? Optional.of(entries) : Optional.empty();
        }
        try {
            Object value = type.convert(node.plain());
            return Optional.of(
                    value instanceof Path path
                            ? node.origin().folder().resolve(path).normalize()
                            : value);
        } catch (IllegalArgumentException e) {
            problems.add(entry.problem(e.getMessage() + remedy(type, node.value())));
            return Optional.empty();
        }
    }

    private static String remedy(ValueType type, Object value) {
        if (!(value instanceof String text)) {
            return "";
        }
        if (type instanceof ValueType.Choice choice) {
            return Spelling.nearest(text, choice.words())
                    .map(word -> "; did you mean '" + word + "'?")
                    .orElse("");
        }
        if (type instanceof ValueType.ListOf) {
            return "; write it in brackets, as in [\"a\", \"b\"]";
        }
        if (text.matches("[-+]?\\d+,\\d+")) {
            return "; write a decimal point, not a comma";
        }
        if (text.matches("[-+]?(\\.\\d+|\\d+\\.)")) {
            return "; a decimal point needs a digit on both sides";
        }
        return text.matches("[-+]?\\d[\\d.eE+-]*|true|false") ? "; write it without quotes" : "";
    }
}
