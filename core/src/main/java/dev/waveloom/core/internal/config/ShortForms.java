package dev.waveloom.core.internal.config;

import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Spelling;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes out the fields that a case gives in short: each line of {@code [connections]}, and each probe of an output. */
final class ShortForms {
    /** A solver, and its name for a port. */
    private record End(String solver, String port) {}

    private final Problems problems;
    private final List<String> solvers;
    private final Map<String, Section> fields;

    /** Adds to the tables of the fields, by their names. */
    ShortForms(Problems problems, List<String> solvers, Map<String, Section> fields) {
        this.problems = problems;
        this.solvers = solvers;
        this.fields = fields;
    }

    /** Adds a field for each reader of {@code SOLVER.OUTPUT = "SOLVER.INPUT"}, where the value may be a list. */
    void connect(Section connections) {
        connections.node().entries().keySet().forEach(key -> connect(key, connections.child(key)));
    }

    /** Adds a field that nobody reads for each probe of a {@code SOLVER.OUTPUT} that is no field yet. */
    void expose(Collection<Section> probes) {
        for (Section probe : probes) {
            if (probe.child("field").node().value() instanceof String name && !fields.containsKey(fieldName(name))) {
                split(name)
                        .ifPresent(writer -> add(
                                name,
                                probe.child("field"),
                                Map.of(
                                        "from",
                                        writer.solver,
                                        "output",
                                        writer.port,
                                        "to",
                                        List.of(),
                                        "measured",
                                        false)));
            }
        }
    }

    /** The field's name for an output's, without what a file's name cannot hold. */
    static String fieldName(String output) {
        String name = output.replaceAll("[/\\\\:*?\"<>|\\p{Cntrl}]", "_");
        return name.length() <= 64
                ? name
                : name.substring(0, 55) + "-" + HexFormat.of().toHexDigits(output.hashCode());
    }

    private void connect(String output, Section entry) {
        TomlNode node = entry.node();
        if (node.isTable()) {
            node.entries().keySet().forEach(key -> connect(output + "." + key, entry.child(key)));
            return;
        }
        List<TomlNode> readers = node.isList() ? node.elements() : List.of(node);
        Optional<End> writer = checked(output, entry);
        for (int k = 0; k < readers.size() && writer.isPresent(); k++) {
            String input = readers.get(k).plain().toString();
            String name = k == 0 ? output : output + "-" + input;
            checked(input, entry)
                    .ifPresent(reader -> add(
                            name,
                            entry,
                            Map.of(
                                    "from",
                                    writer.get().solver,
                                    "output",
                                    writer.get().port,
                                    "to",
                                    reader.solver,
                                    "input",
                                    reader.port)));
        }
    }

    private void add(String name, Section entry, Map<String, Object> table) {
        Section earlier = fields.putIfAbsent(
                fieldName(name),
                new Section(entry.key(), TomlNode.of(table, entry.node().origin())));
        if (earlier != null) {
            problems.add(entry.problem("the field '" + name + "' is given by " + earlier.key()
                    + " too; remove one of them, or list all readers in one"));
        }
    }

    private Optional<End> checked(String text, Section entry) {
        Optional<End> end = split(text);
        if (end.isEmpty()) {
            problems.add(
                    entry.problem("'" + text + "' must be a solver's name, a dot and a variable's; for the solver, "
                            + Spelling.remedy(text.replaceFirst("\\..*", ""), solvers)));
        }
        return end;
    }

    /** The names of both solvers and ports may hold dots. */
    private Optional<End> split(String text) {
        return solvers.stream()
                .filter(solver -> text.startsWith(solver + "."))
                .max(Comparator.comparingInt(String::length))
                .map(solver -> new End(solver, text.substring(solver.length() + 1)));
    }
}
