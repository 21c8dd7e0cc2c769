package dev.waveloom.study.internal.file;

import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.study.internal.results.StudyDesign;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A study file, checked as far as it can be without checking its runs.
 *
 * @param root the file's top level, to blame its keys
 * @param points those of the grid that are not excluded, in the order of the rows
 * @param metrics whose root sum of squares is the error; none if there is no such error
 */
public record StudyDefinition(
        Path file,
        Section root,
        StudyDesign design,
        ParameterGrid grid,
        int[] points,
        IntPredicate expectsDivergence,
        List<String> metrics,
        Optional<Reference> reference,
        Optional<PublishedTable> published,
        SlurmSettings slurm) {

    /**
     * The error is measured in one field, against another run.
     *
     * @param changes what turns a run's case into its reference's
     */
    public record Reference(String field, TomlNode changes) {}

    /** The case of a row. */
    public TomlNode tree(int point) {
        TomlNode tree = grid.tree(point);
        return reference.isPresent() ? withFields(tree) : tree;
    }

    /** The case of a row's reference run. */
    public TomlNode referenceTree(int point) {
        return withFields(Overrides.apply(grid.tree(point), List.of(reference.orElseThrow().changes)));
    }

    /** A row as people know it: its variant, if there are several, and its place on the axes. */
    public String describe(int point) {
        List<String> parts = new ArrayList<>();
        if (design.variants().size() > 1 || design.axes().isEmpty()) {
            parts.add(grid.variant(point));
        }
        grid.place(point).forEach((key, value) -> parts.add(key + " = " + value));
        return String.join(", ", parts);
    }

    private TomlNode withFields(TomlNode tree) {
        return Overrides.apply(
                tree, List.of(new TomlNode(true, root.node().origin()).under(List.of("output", "fields"))));
    }
}
