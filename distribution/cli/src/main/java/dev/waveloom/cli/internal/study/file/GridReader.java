package dev.waveloom.cli.internal.study.file;

import dev.waveloom.cli.internal.study.results.Design;
import dev.waveloom.core.internal.config.TableReader;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads {@code case}, {@code [base]}, {@code [variants]} and {@code [axes]}. */
record GridReader(Path file, PluginCatalog catalog, TableReader tables, Problems problems, Consumer<String> warnings) {
    private static final Pattern COMMA_OUTSIDE_QUOTES = Pattern.compile(",(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)");

    Grid read(Section root, List<TomlNode> commandLine) {
        List<Axis> axes = new ArrayList<>();
        if (tables.isTable(root.child("axes"))) {
            collect("", root.child("axes").node(), commandLine, axes);
        }
        return new Grid(variants(root.child("variants")), cases(root), axes, changes(root.child("base")), commandLine);
    }

    /** A table of changes to the case, whose keys may be quoted as an axis's are. */
    TomlNode changes(Section section) {
        List<TomlNode> parts = new ArrayList<>();
        if (tables.isTable(section)) {
            section.node()
                    .entries()
                    .forEach((key, value) -> path(key, value.origin()).ifPresent(path -> parts.add(value.under(path))));
        }
        return merged(parts, section.node().origin());
    }

    private Axis variants(Section section) {
        List<Axis.Value> values = new ArrayList<>();
        if (tables.isTable(section)) {
            section.node().entries().forEach((name, table) -> {
                if (table.isTable()) {
                    values.add(new Axis.Value(List.of(name), changes(section.child(name))));
                } else {
                    problems.add(section.problem(name, "expected a named table; put this key under [variants.NAME]"));
                }
            });
        }
        if (values.isEmpty()) {
            values.add(new Axis.Value(
                    List.of("default"), merged(List.of(), section.node().origin())));
        }
        return new Axis(List.of(Design.VARIANT), values, false);
    }

    private Axis cases(Section root) {
        Section section = root.child(Design.CASE);
        boolean list = section.node().isList();
        List<TomlNode> names = list ? section.node().elements() : List.of(section.node());
        List<Axis.Value> values = new ArrayList<>();
        if (names.isEmpty() || !names.stream().allMatch(name -> name.value() instanceof String)) {
            problems.add(section.problem((root.has(Design.CASE) ? "expected" : "missing; add")
                    + " a case file or a list of them, as in case = \"heat.toml\""));
        } else {
            for (TomlNode name : names) {
                readCase(name).ifPresent(tree -> values.add(new Axis.Value(List.of(Axis.label(name)), tree)));
            }
        }
        return distinct(new Axis(list ? List.of(Design.CASE) : List.of(), values, false), section);
    }

    private Optional<TomlNode> readCase(TomlNode name) {
        try {
            return Optional.of(TomlReader.read(file.resolveSibling(Axis.label(name))));
        } catch (InvalidPathException e) {
            problems.add(name.origin(), Design.CASE, "this is no file name: " + e.getReason());
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> {
                if (problem.origin().line() == 0) {
                    problems.add(name.origin(), Design.CASE, problem.toString());
                } else {
                    problems.add(problem);
                }
            });
        }
        return Optional.empty();
    }

    /** Keys that were not quoted arrive as nested tables. */
    private void collect(String parent, TomlNode table, List<TomlNode> commandLine, List<Axis> axes) {
        table.entries().forEach((part, node) -> {
            String name = parent.isEmpty() ? part : TomlReader.join(parent, part);
            if (node.isTable() && !node.entries().isEmpty()) {
                collect(name, node, commandLine, axes);
                return;
            }
            Section section = new Section(TomlReader.join("axes", name), node);
            int before = problems.count();
            List<List<String>> paths = new ArrayList<>();
            for (String key : COMMA_OUTSIDE_QUOTES.split(name, -1)) {
                path(key.strip(), node.origin()).ifPresent(paths::add);
            }
            List<String> keys = new ArrayList<>();
            for (List<String> path : paths) {
                String key = path.stream().reduce("", TomlReader::join);
                if (key.equals(Design.CASE) || key.equals(Design.VARIANT)) {
                    problems.add(section.problem("this is no key of a case; list case files as case = [...] at the top,"
                            + " and variants as [variants.NAME]"));
                } else if (keys.contains(key)
                        || axes.stream().anyMatch(axis -> axis.keys().contains(key))) {
                    problems.add(section.problem(key + " is on two axes; remove one"));
                } else if (commandLine.stream().anyMatch(change -> sets(change, path))) {
                    warnings.accept("--set overrides the axis " + key + ", so its column is not what the runs use");
                }
                keys.add(key);
            }
            if (problems.count() == before) {
                axes.add(distinct(axis(section, keys, paths), section));
            }
        });
    }

    private Axis axis(Section section, List<String> keys, List<List<String>> paths) {
        TomlNode node = section.node();
        boolean everyType = node.plain().equals("*") || node.plain().equals(List.of("*"));
        List<TomlNode> given = node.elements();
        if (everyType) {
            given = everyType(section, paths);
        } else if (given.isEmpty()) {
            problems.add(section.problem("expected a list of one value or more, as in [1, 2, 5]"));
        }
        List<Axis.Value> values = new ArrayList<>();
        for (TomlNode element : given) {
            List<TomlNode> tuple = keys.size() == 1 ? List.of(element) : element.elements();
            if (tuple.size() != keys.size()) {
                String message = keys.size() + " keys vary together here, so each entry is a list of " + keys.size()
                        + " values, and " + Axis.label(element) + " is not";
                problems.add(element.origin(), section.key(), message);
                continue;
            }
            List<String> labels = new ArrayList<>();
            List<TomlNode> parts = new ArrayList<>();
            for (int i = 0; i < tuple.size(); i++) {
                String label = Axis.label(tuple.get(i));
                labels.add(kind(paths.get(i))
                        .flatMap(kind -> catalog.find(kind, label).map(InstalledProvider::name))
                        .orElse(label));
                parts.add(tuple.get(i).under(paths.get(i)));
            }
            values.add(new Axis.Value(labels, merged(parts, element.origin())));
        }
        return new Axis(keys, values, everyType);
    }

    private List<TomlNode> everyType(Section section, List<List<String>> paths) {
        Optional<PluginKind<?>> kind = paths.size() == 1 ? kind(paths.get(0)) : Optional.empty();
        List<String> types = kind.map(catalog::names).orElse(List.of());
        if (types.isEmpty()) {
            problems.add(section.problem(
                    kind.isPresent()
                            ? "no " + kind.get() + " is installed; add a folder of plugins"
                            : "\"*\" stands for the types of a plugin, as for acceleration.type; list the values"));
        }
        return types.stream()
                .map(type -> new TomlNode(type, section.node().origin()))
                .toList();
    }

    /** The kind of plugin that a key picks, if it picks one. */
    private static Optional<PluginKind<?>> kind(List<String> path) {
        List<String> shape = new ArrayList<>(path);
        if (shape.size() > 2) {
            shape.set(1, "*");
        }
        return Optional.ofNullable(
                switch (String.join(".", shape)) {
                    case "solvers.*.type" -> PluginKind.SOLVER;
                    case "acceleration.type" -> PluginKind.ACCELERATOR;
                    case "predictor.type" -> PluginKind.PREDICTOR;
                    case "interpolation.type", "fields.*.interpolation.type" -> PluginKind.INTERPOLATOR;
                    case "fields.*.mapping.type" -> PluginKind.MAPPING;
                    default -> null;
                });
    }

    private Axis distinct(Axis axis, Section section) {
        Set<List<String>> seen = new HashSet<>();
        axis.values().stream()
                .filter(value -> !seen.add(value.labels()))
                .findFirst()
                .ifPresent(value -> problems.add(
                        section.problem(String.join(", ", value.labels()) + " is listed twice; remove one")));
        return axis;
    }

    private Optional<List<String>> path(String key, Origin origin) {
        try {
            return Optional.of(Overrides.key(key, origin));
        } catch (InvalidInputException e) {
            e.problems().forEach(problems::add);
            return Optional.empty();
        }
    }

    private static boolean sets(TomlNode change, List<String> path) {
        Optional<TomlNode> node = Optional.of(change);
        for (String part : path) {
            node = node.flatMap(table -> table.get(part));
        }
        return node.filter(value -> !value.isTable()).isPresent();
    }

    private static TomlNode merged(List<TomlNode> parts, Origin origin) {
        return Overrides.apply(TomlNode.table(Map.of(), origin), parts);
    }
}
