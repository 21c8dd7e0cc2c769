package dev.waveloom.study.internal.file;

import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.study.internal.results.StudyDesign;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The points that match any of some selectors, each of which names values of the variant and of axes. */
final class RunSelection implements IntPredicate {
    private record Condition(int axis, BitSet positions) {}

    private final ParameterGrid grid;
    private final List<List<Condition>> selectors = new ArrayList<>();

    private RunSelection(ParameterGrid grid) {
        this.grid = grid;
    }

    /** Reads selectors, of which a name stands for that variant, and {@code true} for every run. */
    static RunSelection read(Section parent, String key, ParameterGrid grid, Problems problems) {
        RunSelection selection = new RunSelection(grid);
        Section section = parent.child(key);
        TomlNode given = section.node();
        for (TomlNode node :
                !parent.has(key) ? List.<TomlNode>of() : given.isList() ? given.elements() : List.of(given)) {
            List<Condition> conditions = new ArrayList<>();
            if (node.value() instanceof String) {
                selection.add(
                        section,
                        "",
                        TomlNode.table(Map.of(StudyDesign.VARIANT, node), node.origin()),
                        conditions,
                        problems);
            } else if (node.isTable() && !node.entries().isEmpty()) {
                selection.add(section, "", node, conditions, problems);
            } else if (node.value().equals(false)) {
                continue;
            } else if (!node.value().equals(true)) {
                problems.add(node.origin(), section.key(), "expected a variant's name, or a table of axes and values");
            }
            selection.selectors.add(conditions);
        }
        return selection;
    }

    boolean isEmpty() {
        return selectors.isEmpty();
    }

    @Override
    public boolean test(int point) {
        return selectors.stream()
                .anyMatch(conditions -> conditions.stream()
                        .allMatch(condition -> condition.positions.get(grid.position(point, condition.axis))));
    }

    private void add(Section section, String parent, TomlNode table, List<Condition> conditions, Problems problems) {
        table.entries().forEach((part, node) -> {
            String key = parent.isEmpty() ? part : TomlReader.join(parent, part);
            boolean nested = node.isTable() && grid.keys().stream().anyMatch(axis -> axis.startsWith(key + "."));
            if (grid.axis(key).isPresent() && !nested) {
                conditions.add(condition(new Section(TomlReader.join(section.key(), key), node), key, problems));
            } else if (node.isTable() && !node.entries().isEmpty()) {
                add(section, key, node, conditions, problems);
            } else {
                String remedy = Spelling.remedy(key, grid.keys());
                problems.add(node.origin(), section.key(), "no axis is called '" + key + "'; " + remedy);
            }
        });
    }

    private Condition condition(Section entry, String key, Problems problems) {
        Axis axis = grid.axis(key).orElseThrow();
        List<String> labels = axis.values().stream()
                .map(value -> value.labels().get(axis.keys().indexOf(key)))
                .toList();
        TomlNode node = entry.node();
        boolean several = node.isList() && !labels.contains(Axis.label(node));
        BitSet positions = new BitSet();
        for (TomlNode element : several ? node.elements() : List.of(node)) {
            String given = Axis.label(element);
            boolean exact = labels.contains(given);
            BitSet matches = new BitSet();
            for (int i = 0; i < labels.size(); i++) {
                String label = labels.get(i);
                matches.set(i, exact ? label.equals(given) : Axis.meaning(label).equals(Axis.meaning(given)));
            }
            if (matches.isEmpty()) {
                problems.add(entry.problem("no run has '" + given + "'; " + Spelling.remedy(given, axis.labels(key))));
            }
            positions.or(matches);
        }
        return new Condition(grid.axes().indexOf(axis), positions);
    }
}
