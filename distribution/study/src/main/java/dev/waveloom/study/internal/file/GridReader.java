package dev.waveloom.study.internal.file;

import dev.waveloom.Plugins;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.OptionReader;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.study.internal.results.StudyDesign;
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
record GridReader(Path file, Plugins plugins, OptionReader tables, Problems problems, Consumer<String> warnings) {
    private static final Pattern COMMA_OUTSIDE_QUOTES = Pattern.compile(",(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)");

    ParameterGrid read(Section root, List<TomlNode> commandLine) {
        List<Axis> axes = new ArrayList<>();
        if (tables.isTable(root.child("axes"))) {
            collect("", root.child("axes").node(), commandLine, axes);
        }
        return new ParameterGrid(
                variants(root.child("variants")), cases(root), axes, changes(root.child("base")), commandLine);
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
        return new Axis(List.of(StudyDesign.VARIANT), values, false);
    }

    private Axis cases(Section root) {
        Section section = root.child(StudyDesign.CASE);
        boolean list = section.node().isList();
        List<TomlNode> names = list ? section.node().elements() : List.of(section.node());
        List<Axis.Value> values = new ArrayList<>();
        if (names.isEmpty() || !names.stream().allMatch(name -> name.value() instanceof String)) {
            problems.add(section.problem((root.has(StudyDesign.CASE) ? "expected" : "missing; add")
                    + " a case file or a list of them, as in case = \"heat.toml\""));
        } else {
            for (TomlNode name : names) {
                readCase(name).ifPresent(tree -> values.add(new Axis.Value(List.of(Axis.label(name)), tree)));
            }
        }
        return distinct(new Axis(list ? List.of(StudyDesign.CASE) : List.of(), values, false), section);
    }

    private Optional<TomlNode> readCase(TomlNode name) {
        try {
            return Optional.of(TomlReader.read(file.resolveSibling(Axis.label(name))));
        } catch (InvalidPathException e) {
            problems.add(name.origin(), StudyDesign.CASE, "this is not a file name: " + e.getReason());
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> {
                if (problem.origin().line() == 0) {
                    problems.add(name.origin(), StudyDesign.CASE, problem.toString());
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
                if (key.equals(StudyDesign.CASE) || key.equals(StudyDesign.VARIANT)) {
                    problems.add(
                            section.problem("this is not a key of a case; list case files as case = [...] at the top,"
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
                        .flatMap(kind -> installedName(kind, label))
                        .orElse(label));
                parts.add(tuple.get(i).under(paths.get(i)));
            }
            values.add(new Axis.Value(labels, merged(parts, element.origin())));
        }
        return new Axis(keys, values, everyType);
    }

    private List<TomlNode> everyType(Section section, List<List<String>> paths) {
        Optional<String> kind = paths.size() == 1 ? kind(paths.get(0)) : Optional.empty();
        List<String> types = kind.map(plugins::names).orElse(List.of());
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

    /** A type as its plugin spells it, since a case may use any letter case. */
    private Optional<String> installedName(String kind, String type) {
        return plugins.names(kind).stream().filter(type::equalsIgnoreCase).findFirst();
    }

    /** The kind of plugin that a key picks, if it picks one. */
    private static Optional<String> kind(List<String> path) {
        List<String> shape = new ArrayList<>(path);
        if (shape.size() > 2) {
            shape.set(shape.get(0).equals("output") ? 2 : 1, "*");
        }
        return Optional.ofNullable(
                switch (String.join(".", shape)) {
                    case "solvers.*.type" -> "solver";
                    case "acceleration.type" -> "accelerator";
                    case "predictor.type" -> "predictor";
                    case "interpolation.type", "fields.*.interpolation.type" -> "interpolator";
                    case "fields.*.mapping.type" -> "mapping";
                    case "convergence.type" -> "criterion";
                    case "window-controller.type" -> "window-controller";
                    case "output.writers.*.type" -> "writer";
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
            List<String> path = Overrides.key(key, origin);
            if (path.get(0).equals("slurm")) {
                problems.add(origin, key, "all runs are submitted alike; put this into the study's own table [slurm]");
            }
            return Optional.of(path);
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
