package dev.waveloom.study.internal.file;

import dev.waveloom.Plugins;
import dev.waveloom.api.Option;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.OptionReader;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.study.internal.results.CellFormat;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a study file, and reports all that is wrong with it at once. */
public final class StudyReader {
    private static final int NEWEST_FORMAT = 1;
    private static final int MAX_RUNS = 100_000;

    /** Exclusions are looked at for no more combinations than this, so that a refusal comes at once. */
    private static final int MAX_COMBINATIONS = 20 * MAX_RUNS;

    private static final String EXCLUDE = "exclude";
    private static final String EXPECT = "expect-divergence";
    private static final String ORDER = "order";
    private static final String REFERENCE = "reference";
    private static final String PUBLISHED = "published";
    private static final String RANK = "rank";
    private static final List<String> KEYS =
            List.of(StudyDesign.CASE, "base", "variants", "axes", EXCLUDE, EXPECT, ORDER, PUBLISHED, RANK, "slurm");

    private static final Option<Integer> FORMAT =
            Option.integer("format", "Version of the file's format").atLeast(1).withDefault(NEWEST_FORMAT);
    private static final Option<String> ALONG =
            Option.text("axis", "The axis along which the order is observed").optional();
    private static final Option<List<String>> METRICS = Option.text(
                    "metrics", "Numbers of the summary whose root sum of squares is the error")
            .list()
            .optional();
    private static final Option<String> FIELD = Option.text("field", "The field to compare with the reference run's")
            .optional();
    private static final Option<Path> FILE = Option.path("file", "The table of figures");
    private static final Option<String> SOURCE =
            Option.text("source", "Whose figures they are").optional();
    private static final Option<Map<String, String>> COLUMNS = Option.text(
                    "columns", "What the table's columns are called in results.csv")
            .table()
            .optional();
    private static final Option<String> RANKED =
            Option.text("axis", "The axis whose values are ranked").withDefault(StudyDesign.VARIANT);
    private static final Option<String> BY =
            Option.text("by", "A number of which less is better").withDefault(ResultRow.MEAN_ITERATIONS);

    private final Path file;
    private final Section root;
    private final Problems problems = new Problems();
    private final OptionReader tables;
    private final GridReader grids;

    private StudyReader(Path file, Plugins plugins, Consumer<String> warnings) {
        this.file = file;
        this.root = new Section("", TomlReader.read(file));
        this.tables = new OptionReader(problems, root.node().origin());
        this.grids = new GridReader(file, plugins, tables, problems, warnings);
    }

    /** Whether a file with these top-level keys is meant as a study rather than a case. */
    public static boolean isStudy(Set<String> keys) {
        return !keys.contains("solvers")
                && Stream.of(StudyDesign.CASE, "axes", "variants").anyMatch(keys::contains);
    }

    /** Reads a study, whose runs all get the command line's changes last. */
    public static StudyDefinition read(
            Path file, List<TomlNode> commandLine, Plugins plugins, Consumer<String> warnings) {
        return new StudyReader(file, plugins, warnings).read(commandLine);
    }

    /** A case's own table of this name is for single runs, so here {@code --set} changes the study's. */
    private Section slurmTable(List<TomlNode> commandLine) {
        return new Section("", Overrides.apply(root.node(), commandLine)).child("slurm");
    }

    private StudyDefinition read(List<TomlNode> commandLine) {
        if (root.has("solvers") && !root.has(StudyDesign.CASE)) {
            throw stop(root.problem("this is a case, not a study; run it with `waveloom run`"));
        }
        CheckedTable top = tables.read(root, List.of(FORMAT), KEYS);
        if (top.get(FORMAT) > NEWEST_FORMAT) {
            throw stop(root.problem(
                    "format", "this Waveloom reads study files up to format " + NEWEST_FORMAT + "; use a newer one"));
        }
        ParameterGrid grid = grids.read(root, commandLine);
        problems.throwIfAny();

        RunSelection excluded = RunSelection.read(root, EXCLUDE, grid, problems);
        RunSelection diverging = RunSelection.read(root, EXPECT, grid, problems);
        CheckedTable order = tables.read(withListOfMetrics(), List.of(ALONG, METRICS, FIELD), List.of(REFERENCE));
        Optional<StudyDesign.Order> orderDesign = root.has(ORDER) ? order(order, grid) : Optional.empty();
        TomlNode reference = grids.changes(order.section().child(REFERENCE));
        Optional<StudyDesign.Rank> rank = root.has(RANK) ? Optional.of(rank(grid)) : Optional.empty();
        Optional<CheckedTable> source = root.has(PUBLISHED)
                ? Optional.of(tables.read(root.child(PUBLISHED), List.of(FILE, SOURCE, COLUMNS), List.of()))
                : Optional.empty();
        SlurmSettings slurm = SlurmSettings.read(slurmTable(commandLine), problems);
        problems.throwIfAny();

        int[] points = points(grid, excluded);
        Optional<PublishedTable> published = source.map(table -> PublishedTable.read(
                table.get(FILE),
                table.find(COLUMNS).orElse(Map.of()),
                table.section(),
                grid,
                points,
                grids.warnings()));
        Optional<StudyDesign.Published> publishedDesign = source.map(table -> new StudyDesign.Published(
                table.find(SOURCE).orElse(String.valueOf(table.get(FILE).getFileName())),
                published.orElseThrow().quantities()));
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
        return new StudyDefinition(
                file,
                root,
                new StudyDesign(name, grid.variants(), grid.columns(), orderDesign, publishedDesign, rank),
                grid,
                points,
                diverging,
                order.find(METRICS).orElse(List.of()),
                order.find(FIELD).map(field -> new StudyDefinition.Reference(field, reference)),
                published,
                slurm);
    }

    private int[] points(ParameterGrid grid, RunSelection excluded) {
        BigInteger size = grid.size();
        if (size.compareTo(BigInteger.valueOf(excluded.isEmpty() ? MAX_RUNS : MAX_COMBINATIONS)) <= 0) {
            int[] points = IntStream.range(0, size.intValueExact())
                    .filter(excluded.negate())
                    .limit(MAX_RUNS + 1)
                    .toArray();
            if (points.length == 0) {
                throw stop(root.problem(EXCLUDE, "this leaves no run; exclude less"));
            }
            if (points.length <= MAX_RUNS) {
                return points;
            }
        }
        throw stop(root.problem(
                "axes",
                String.format(
                        Locale.ROOT,
                        "these make %,d runs, and the limit is %,d; shorten an axis, or split the study",
                        size,
                        MAX_RUNS)));
    }

    private Section withListOfMetrics() {
        Section section = root.child(ORDER);
        return section.node()
                .get(METRICS.name())
                .filter(metric -> metric.value() instanceof String)
                .map(metric -> section.node().with(METRICS.name(), new TomlNode(List.of(metric), metric.origin())))
                .map(table -> new Section(section.key(), table))
                .orElse(section);
    }

    private Optional<StudyDesign.Order> order(CheckedTable table, ParameterGrid grid) {
        if (!table.valid()) {
            return Optional.empty();
        }
        Section section = table.section();
        List<String> metrics = table.find(METRICS).orElse(List.of());
        boolean field = section.has(FIELD.name());
        if (metrics.isEmpty() != field || field != section.has(REFERENCE)) {
            problems.add(section.problem("say what the error is: either metrics = [\"solvers.NAME.METRIC\"], or a field"
                    + " and an [order.reference] table"));
        }
        Optional<String> along = table.find(ALONG);
        List<String> values = along.map(key -> labels(section, key, grid)).orElse(List.of());
        values.stream()
                .filter(value -> CellFormat.parse(value).orElse(0) <= 0)
                .findFirst()
                .ifPresent(value -> problems.add(section.problem(
                        ALONG.name(), "an order needs positive numbers, and this axis has '" + value + "'")));
        boolean counts = along.filter(key -> !key.startsWith("time.")).isPresent()
                && values.stream().allMatch(value -> value.matches("\\d+"));
        String norm = field
                ? table.get(FIELD) + " against the reference run"
                : (metrics.size() > 1 ? "the root sum of squares of " : "") + String.join(", ", metrics);
        return Optional.of(new StudyDesign.Order(along, counts, norm));
    }

    private StudyDesign.Rank rank(ParameterGrid grid) {
        CheckedTable table = tables.read(root.child(RANK), List.of(RANKED, BY), List.of());
        if (labels(table.section(), table.get(RANKED), grid).size() == 1
                && !table.section().has(RANKED.name())) {
            problems.add(table.section().problem("there is just one variant; name what to rank, with axis = \"KEY\""));
        }
        return new StudyDesign.Rank(table.get(RANKED), table.get(BY));
    }

    /** The values of the axis that a table names. */
    private List<String> labels(Section section, String key, ParameterGrid grid) {
        if (grid.axis(key).isEmpty()) {
            problems.add(
                    section.problem("axis", "no axis is called '" + key + "'; " + Spelling.remedy(key, grid.keys())));
        }
        return grid.axis(key).map(axis -> axis.labels(key)).orElse(List.of());
    }

    private static InvalidInputException stop(Problem problem) {
        return new InvalidInputException(List.of(problem));
    }
}
