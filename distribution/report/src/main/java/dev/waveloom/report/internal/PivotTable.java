package dev.waveloom.report.internal;

import com.google.common.collect.Lists;
import dev.waveloom.report.internal.HtmlTable.Cell;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.internal.results.StudyResults;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study's runs laid out as in the paper's Table 1: a table for each variant, one axis across, and the others down.
 * The axis across is that of the order study, or else the last one that fits on a page.
 */
final class PivotTable {
    /** More runs than anyone reads in tables. */
    static final int MAX_RUNS = 2000;

    private static final int MAX_COLUMNS = 12;
    private static final int MAX_TABLES = 24;

    private final StudyDesign design;
    private final List<String> across;
    private final List<String> down;
    private final Map<String, List<ResultRow>> blocks;

    PivotTable(StudyResults results) {
        this.design = results.design();
        this.across = keysAcross(design);
        List<ResultRow> rows = results.rows().stream().limit(MAX_RUNS).toList();
        List<String> rest = Labels.keys(design);
        rest.removeAll(across);
        boolean split = rest.size() > 1 && design.variants().size() <= MAX_TABLES;
        this.down = split ? rest.subList(1, rest.size()) : rest;
        this.blocks = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> split && design.variants().size() > 1 ? row.variant() : "",
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** The keys whose values head the columns; several if they vary together, and none if no axis fits. */
    List<String> across() {
        return across;
    }

    /**
     * The tables of one quantity.
     *
     * @param cell makes a run's cell, given the runs of its column too
     */
    List<HtmlTable> tables(String quantity, BiFunction<ResultRow, List<ResultRow>, Cell> cell) {
        List<HtmlTable> tables = new ArrayList<>();
        blocks.forEach((caption, rows) -> tables.add(table(caption, quantity, rows, cell)));
        return tables;
    }

    private HtmlTable table(
            String caption, String quantity, List<ResultRow> rows, BiFunction<ResultRow, List<ResultRow>, Cell> cell) {
        Map<List<String>, List<ResultRow>> columns = new LinkedHashMap<>();
        rows.stream()
                .sorted(Comparator.comparingInt(this::position))
                .forEach(row -> columns.computeIfAbsent(values(row, across), any -> new ArrayList<>())
                        .add(row));
        Map<List<String>, Map<List<String>, ResultRow>> lines = new LinkedHashMap<>();
        rows.forEach(row ->
                lines.computeIfAbsent(values(row, down), any -> new HashMap<>()).put(values(row, across), row));

        List<String> heads = new ArrayList<>(down.stream().map(Labels::of).toList());
        columns.keySet()
                .forEach(values -> heads.add(across.isEmpty() ? Labels.of(quantity) : String.join(", ", values)));
        HtmlTable table = new HtmlTable(caption, heads)
                .spanning(down.size(), across.stream().map(Labels::of).collect(Collectors.joining(", ")));
        lines.forEach((labels, line) -> {
            List<Cell> cells = new ArrayList<>(labels.stream().map(Cell::text).toList());
            columns.forEach((values, column) -> {
                ResultRow row = line.get(values);
                cells.add(row == null ? Cell.number("") : cell.apply(row, column));
            });
            table.add(cells);
        });
        return table;
    }

    /** Keeps the file's order of columns where the first lines lack some. */
    private int position(ResultRow row) {
        return across.isEmpty()
                ? 0
                : design.axis(across.get(0)).orElseThrow().values().indexOf(row.at(across.get(0)));
    }

    private static List<String> values(ResultRow row, List<String> keys) {
        return keys.stream().map(row::at).toList();
    }

    private static List<String> keysAcross(StudyDesign design) {
        Stream<StudyDesign.Axis> preferred =
                design.order().flatMap(StudyDesign.Order::axis).flatMap(design::axis).stream();
        return Stream.concat(preferred, Lists.reverse(design.axes()).stream())
                .map(axis -> design.axes().stream()
                        .filter(other -> other.group() == axis.group())
                        .toList())
                .filter(group -> group.stream().allMatch(axis -> axis.values().size() <= MAX_COLUMNS))
                .findFirst()
                .map(group -> group.stream().map(StudyDesign.Axis::key).toList())
                .orElse(List.of());
    }
}
