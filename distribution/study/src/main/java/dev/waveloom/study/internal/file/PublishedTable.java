package dev.waveloom.study.internal.file;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TextFile;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.study.internal.results.CellFormat;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.run.RunStatus;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Published figures, by the runs that they are about. */
public final class PublishedTable {
    private static final Pattern QUANTITY =
            Pattern.compile("error|order|windows|end|(iterations|seconds|solvers|probes|acceleration)\\..+");
    private static final Pattern NO_FIGURE = Pattern.compile("(?i)[-\u2013\u2014]*|#?n/?a|nan|null");

    private record Figure(double value, int line) {}

    private final ParameterGrid grid;
    private final Map<String, Integer> keyColumns = new LinkedHashMap<>();
    private final Map<String, Integer> figureColumns = new LinkedHashMap<>();
    private final Map<List<String>, Map<String, Figure>> figures = new HashMap<>();

    private PublishedTable(ParameterGrid grid) {
        this.grid = grid;
    }

    /** Reads the lines that are about some of the points, after renaming columns. */
    static PublishedTable read(
            Path file,
            Map<String, String> renamed,
            Section section,
            ParameterGrid grid,
            int[] points,
            Consumer<String> warnings) {
        Map<String, String> names = new HashMap<>();
        grid.keys().forEach(key -> names.put(Spreadsheet.plain(key), key));
        renamed.forEach((theirs, ours) -> names.put(Spreadsheet.plain(theirs), ours));
        Spreadsheet sheet = Spreadsheet.read(
                text(file, section),
                Origin.of(file.toString()),
                cell -> name(cell, names).isPresent());
        if (sheet.header().cells().isEmpty()) {
            throw new InvalidInputException(
                    List.of(section.problem("file", file + " is empty; name a table with a header")));
        }
        PublishedTable table = new PublishedTable(grid);
        Problems problems = new Problems();
        table.findColumns(sheet.header(), names, problems);
        table.checkColumns(sheet.header(), renamed, section, problems);
        problems.throwIfAny();
        Set<List<String>> wanted = Arrays.stream(points)
                .mapToObj(point -> table.key(grid.variant(point), grid.place(point)))
                .collect(Collectors.toSet());
        for (Spreadsheet.Line line : sheet.lines()) {
            table.add(sheet, line, wanted, problems);
            problems.throwIfAny();
        }
        if (table.figures.isEmpty()) {
            problems.add(section.problem(
                    "file",
                    "no line of " + file + " has a figure for a run of this study; check its values for "
                            + Words.quoted(table.keyColumns.keySet())));
        }
        problems.throwIfAny();
        if (table.figures.size() < wanted.size()) {
            table.keyColumns.forEach(
                    (key, column) -> table.misspelling(sheet, key, column).ifPresent(warnings));
        }
        return table;
    }

    /** A table may be about more methods than the study has. But while a run has no figure, a strange name is suspect. */
    private Optional<String> misspelling(Spreadsheet sheet, String key, int column) {
        List<String> labels = grid.axis(key).orElseThrow().labels(key);
        Set<String> known = labels.stream().map(Axis::meaning).collect(Collectors.toSet());
        return sheet.lines().stream()
                .filter(line ->
                        hasFigure(sheet, line) && sheet.number(line, column).isEmpty())
                .filter(line -> !line.cell(column).isEmpty() && !known.contains(Axis.meaning(line.cell(column))))
                .findFirst()
                .map(line -> line.origin() + ": no run has " + key + " = '" + line.cell(column)
                        + "', so such lines are left out; " + Spelling.remedy(line.cell(column), labels));
    }

    private boolean hasFigure(Spreadsheet sheet, Spreadsheet.Line line) {
        return figureColumns.values().stream()
                .anyMatch(column -> sheet.number(line, column).isPresent());
    }

    private static String text(Path file, Section section) {
        try {
            return TextFile.read(file);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(List.of(section.problem("file", String.valueOf(e.getMessage()))));
        }
    }

    List<String> quantities() {
        return List.copyOf(figureColumns.keySet());
    }

    /** The row with its published figures, and ours less those. */
    public ResultRow addTo(ResultRow row) {
        Map<String, Figure> theirs = figures.getOrDefault(key(row.variant(), row.place()), Map.of());
        ResultRow result = row;
        for (Map.Entry<String, Figure> entry : theirs.entrySet()) {
            result = result.with(ResultRow.PUBLISHED + entry.getKey(), entry.getValue().value);
            OptionalDouble ours = row.number(entry.getKey());
            if (ours.isPresent() && row.status() == RunStatus.CONVERGED) {
                result = result.with(
                        ResultRow.DIFFERENCE + entry.getKey(), difference(ours.getAsDouble(), entry.getValue()));
            }
        }
        return result;
    }

    /** In decimal, so that 9.85 less 9.8 is 0.05. */
    private static double difference(double ours, Figure theirs) {
        return BigDecimal.valueOf(ours)
                .subtract(BigDecimal.valueOf(theirs.value))
                .doubleValue();
    }

    private static Optional<String> name(String cell, Map<String, String> names) {
        return Optional.ofNullable(names.get(Spreadsheet.plain(cell)))
                .or(() -> List.of(cell, Spreadsheet.plain(cell)).stream()
                        .filter(QUANTITY.asMatchPredicate())
                        .findFirst());
    }

    private void findColumns(Spreadsheet.Line header, Map<String, String> names, Problems problems) {
        for (int i = 0; i < header.cells().size(); i++) {
            int column = i;
            name(header.cell(column), names).ifPresent(name -> {
                if ((grid.keys().contains(name) ? keyColumns : figureColumns).put(name, column) != null) {
                    problems.add(header.origin(), "", "two columns stand for " + name + "; remove or rename one");
                }
            });
        }
    }

    private void checkColumns(
            Spreadsheet.Line header, Map<String, String> renamed, Section section, Problems problems) {
        List<String> known = new ArrayList<>(grid.keys());
        known.addAll(List.of(ResultRow.MEAN_ITERATIONS, ResultRow.ERROR, ResultRow.ORDER));
        Section columns = section.child("columns");
        renamed.forEach((theirs, ours) -> {
            if (header.cells().stream()
                    .noneMatch(cell -> Spreadsheet.plain(cell).equals(Spreadsheet.plain(theirs)))) {
                String remedy = Spelling.remedy(theirs, header.cells());
                problems.add(columns.problem(theirs, header.origin() + " has no such column; " + remedy));
            } else if (!known.contains(ours) && !QUANTITY.matcher(ours).matches()) {
                String remedy = Spelling.remedy(ours, known);
                problems.add(
                        columns.problem(theirs, "'" + ours + "' is neither an axis nor a number of a run; " + remedy));
            }
        });
        if (figureColumns.isEmpty() && problems.count() == 0) {
            problems.add(columns.problem("no column of " + header.origin() + " holds figures; name one, as in"
                    + " columns = { iterations = \"iterations.mean\" }"));
        }
    }

    private void add(Spreadsheet sheet, Spreadsheet.Line line, Set<List<String>> wanted, Problems problems) {
        List<String> cells = sheet.header().cells();
        if (line.cells().stream().skip(cells.size()).anyMatch(cell -> !cell.isEmpty())) {
            problems.add(
                    line.origin(),
                    "",
                    "this line has more cells than the header; if it has decimal commas, write points");
        }
        List<String> key = keyColumns.values().stream()
                .map(column -> {
                    OptionalDouble number = sheet.number(line, column);
                    return number.isPresent()
                            ? CellFormat.number(number.getAsDouble())
                            : Axis.meaning(line.cell(column));
                })
                .toList();
        if (hasFigure(sheet, line)
                && key.contains("")
                && !wanted.contains(key)
                && key.stream().anyMatch(this::isAxisValue)) {
            problems.add(line.origin(), "", "an empty cell leaves open which run this line is about; fill it in");
        }
        if (!wanted.contains(key)) {
            return;
        }
        figureColumns.forEach((name, column) -> {
            OptionalDouble value = sheet.number(line, column);
            if (value.isPresent() && Double.isFinite(value.getAsDouble())) {
                Figure figure = new Figure(value.getAsDouble(), line.origin().line());
                Figure earlier =
                        figures.computeIfAbsent(key, any -> new HashMap<>()).putIfAbsent(name, figure);
                if (earlier != null && earlier.value != figure.value) {
                    String message = "line " + earlier.line + " has another figure for the same runs; remove one, or"
                            + " name the column that tells them apart in published.columns";
                    problems.add(line.origin(), cells.get(column), message);
                }
            } else if (!NO_FIGURE.matcher(line.cell(column)).matches()) {
                String message =
                        "'" + line.cell(column) + "' is not a number; write one as in 1234.5, or leave it empty";
                problems.add(line.origin(), cells.get(column), message);
            }
        });
    }

    private boolean isAxisValue(String meaning) {
        return keyColumns.keySet().stream()
                .flatMap(key -> grid.axis(key).orElseThrow().labels(key).stream())
                .anyMatch(label -> Axis.meaning(label).equals(meaning));
    }

    private List<String> key(String variant, Map<String, String> place) {
        return keyColumns.keySet().stream()
                .map(key -> Axis.meaning(key.equals(StudyDesign.VARIANT) ? variant : place.getOrDefault(key, "")))
                .toList();
    }
}
