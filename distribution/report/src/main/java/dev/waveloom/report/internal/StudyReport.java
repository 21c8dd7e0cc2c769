package dev.waveloom.report.internal;

import dev.waveloom.input.internal.text.Words;
import dev.waveloom.report.internal.HtmlTable.Cell;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RunStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The report of a study. What the study asks for comes first: its ranking, its published figures, its errors. */
final class StudyReport {
    private static final int MAX_LISTED = 250;
    private static final int MAX_OTHER_FIGURES = 12;

    private final StudyResults results;
    private final StudyDesign design;
    private final Path folder;
    private final PivotTable pivot;
    private final HtmlPage page;
    private final List<String> compared;

    private StudyReport(StudyResults results, Path folder) {
        this.results = results;
        this.design = results.design();
        this.folder = folder;
        this.pivot = new PivotTable(results);
        this.page = new HtmlPage("Study: " + design.name());
        this.compared =
                design.published().map(StudyDesign.Published::quantities).orElse(List.of());
    }

    static HtmlPage of(StudyResults results, Path folder) {
        return new StudyReport(results, folder).compose();
    }

    private HtmlPage compose() {
        verdict();
        if (results.rows().isEmpty()) {
            return page;
        }
        if (results.rows().size() > PivotTable.MAX_RUNS) {
            page.paragraph("Tables by axis show the first " + PivotTable.MAX_RUNS
                    + " runs, and plots a part of the curves;" + " results.csv has all.");
        }
        boolean iterationsShown = compared.contains(ResultRow.MEAN_ITERATIONS);
        if (design.rank().isPresent()) {
            StudyDesign.Rank rank = design.rank().get();
            iterationsShown |=
                    RankingSection.addTo(page, results, rank) && rank.by().equals(ResultRow.MEAN_ITERATIONS);
        } else if (!design.axes().isEmpty()) {
            page.tables(List.of(overview()));
        }
        design.published().ifPresent(this::published);
        design.order().ifPresent(this::errors);
        iterations(iterationsShown);
        otherFigures();
        runs();
        return page;
    }

    private void verdict() {
        Map<String, Long> counts = results.rows().stream()
                .sorted(Comparator.comparing(ResultRow::status))
                .collect(Collectors.groupingBy(StudyReport::outcome, LinkedHashMap::new, Collectors.counting()));
        long wrong = results.rows().stream().filter(StudyReport::wentWrong).count();
        long converged = count(results.rows(), row -> row.status() == RunStatus.CONVERGED);
        String all = Words.count(results.rows().size(), "run");
        String headline = wrong > 0
                ? wrong + " of " + all
                        + (counts.containsKey(RunStatus.INTERRUPTED.toString())
                                ? " did not end, or went wrong"
                                : " went wrong")
                : converged + " of " + all + " converged";
        String detail = counts.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining("; ", "", "."));
        long unmeasured = count(results.rows(), this::lacksError);
        page.verdict(
                wrong == 0 && unmeasured == 0 && converged > 0,
                headline + (unmeasured == 0 ? "" : "; the error of " + Words.count(unmeasured, "run") + " is unknown"),
                converged == results.rows().size() ? "" : detail);
    }

    /** A line for each variant, over all of its runs. */
    private HtmlTable overview() {
        List<String> heads = new ArrayList<>(List.of("Variant", "Converged", "Mean iterations"));
        design.order().ifPresent(any -> heads.addAll(List.of("Minimum error", "Maximum error")));
        compared.forEach(quantity ->
                heads.add("Furthest from published" + (compared.size() > 1 ? " " + Labels.of(quantity) : "")));
        HtmlTable table = new HtmlTable("", heads);
        results.rows().stream()
                .collect(Collectors.groupingBy(ResultRow::variant, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .limit(MAX_LISTED)
                .forEach(variant -> table.add(overview(variant.getKey(), variant.getValue())));
        return table;
    }

    private List<Cell> overview(String variant, List<ResultRow> rows) {
        DoubleSummaryStatistics iterations = statistics(rows, ResultRow.MEAN_ITERATIONS);
        List<String> figures = new ArrayList<>();
        figures.add(count(rows, row -> row.status() == RunStatus.CONVERGED) + " of " + rows.size());
        figures.add(iterations.getCount() == 0 ? NumberFormats.NONE : NumberFormats.fixed(iterations.getAverage()));
        if (design.order().isPresent()) {
            DoubleSummaryStatistics errors = statistics(rows, ResultRow.ERROR);
            figures.add(NumberFormats.of(ResultRow.ERROR, errors.getMin()));
            figures.add(NumberFormats.of(ResultRow.ERROR, errors.getMax()));
        }
        for (String quantity : compared) {
            DoubleSummaryStatistics range = statistics(rows, ResultRow.DIFFERENCE + quantity);
            double furthest = range.getMax() > -range.getMin() ? range.getMax() : range.getMin();
            figures.add(range.getCount() == 0 ? NumberFormats.NONE : NumberFormats.signed(quantity, furthest));
        }
        List<Cell> cells = new ArrayList<>(List.of(Cell.text(variant)));
        figures.forEach(figure -> cells.add(Cell.number(figure)));
        return cells;
    }

    private void published(StudyDesign.Published published) {
        page.section("Beside the published figures");
        page.paragraph("Published: " + published.source());
        for (String quantity : compared) {
            page.paragraph("Each cell has our " + Labels.of(quantity) + ", under it the published figure, and then ours"
                    + " less theirs. Of three or more in a column, the extremes are in bold.");
            page.tables(pivot.tables(
                    quantity,
                    (row, column) ->
                            StudyCells.compared(StudyCells.withExtremes(row, quantity, column), row, quantity)));
        }
    }

    private void errors(StudyDesign.Order order) {
        ErrorPlots plots = new ErrorPlots(results, order);
        page.section("Errors");
        page.paragraph("The error is " + order.norm() + "."
                + (order.axis().isEmpty()
                        ? ""
                        : " In a table, the order observed since the next coarser run stands under it. A legend has the"
                                + " median of these, and grey lines have exactly the order that they name."));
        page.plots(plots.convergence());
        page.tables(pivot.tables(ResultRow.ERROR, (row, column) -> StudyCells.error(row)));
        page.section("Cost against error");
        page.paragraph("Iterations are the same on any machine. Wall times include the wait for a busy core and, in"
                + " the first runs, Java's warm-up, so they say little about runs of a second or less.");
        page.plots(plots.cost());
    }

    private void iterations(boolean tablesShown) {
        List<Plot> plots = IterationPlots.of(results, pivot.across(), folder);
        if (tablesShown && plots.isEmpty()) {
            return;
        }
        page.section("Iterations");
        if (!tablesShown) {
            page.paragraph(
                    "The mean number of coupling iterations per window. Of three or more in a column, the extremes are in bold.");
            page.tables(pivot.tables(
                    ResultRow.MEAN_ITERATIONS,
                    (row, column) -> StudyCells.withExtremes(row, ResultRow.MEAN_ITERATIONS, column)));
        }
        page.plots(plots);
    }

    private void otherFigures() {
        page.section("Other figures");
        results.quantities().stream()
                .filter(name -> name.equals("seconds.total") || name.matches("solvers\\..*|probes\\..*\\.final.*"))
                .limit(MAX_OTHER_FIGURES)
                .forEach(name -> page.folded(name, pivot.tables(name, (row, column) -> StudyCells.plain(row, name))));
        page.paragraph("results.csv, beside this file, has every number of every run.");
    }

    private void runs() {
        page.section("Runs");
        list("Runs that went wrong", StudyReport::wentWrong, true);
        list("Runs whose error is unknown", this::lacksError, true);
        list("Runs that diverged as expected", ResultRow::expected, false);
        list("Skipped runs", row -> row.status() == RunStatus.SKIPPED, false);
        list("Converged runs", row -> row.status() == RunStatus.CONVERGED, false);
    }

    private void list(String title, Predicate<ResultRow> which, boolean open) {
        long count = count(results.rows(), which);
        if (count == 0) {
            return;
        }
        List<String> naming = Labels.varying(Labels.keys(design), results.rows());
        HtmlTable table = new HtmlTable("", List.of("Settings", "Folder in runs/", "Outcome"));
        results.rows().stream()
                .filter(which)
                .limit(MAX_LISTED)
                .forEach(row -> table.add(List.of(
                        Cell.text(Labels.of(row, naming)),
                        Cell.text(row.status() == RunStatus.SKIPPED ? "" : row.run()),
                        Cell.text(StudyCells.status(row) + (row.message().isEmpty() ? "" : ": " + row.message())))));
        String label = title + " (" + (count > MAX_LISTED ? "the first " + MAX_LISTED + " of " : "") + count + ")";
        if (open) {
            page.paragraph(label);
            page.tables(List.of(table));
        } else {
            page.folded(label, List.of(table));
        }
    }

    private static String outcome(ResultRow row) {
        return StudyCells.status(row) + (row.expected() ? ", as expected" : "");
    }

    private static boolean wentWrong(ResultRow row) {
        return row.status() != RunStatus.CONVERGED && row.status() != RunStatus.SKIPPED && !row.expected();
    }

    /** Its reference went wrong, say, which has no row to show that. */
    private boolean lacksError(ResultRow row) {
        return design.order().isPresent()
                && row.status() == RunStatus.CONVERGED
                && row.number(ResultRow.ERROR).isEmpty();
    }

    private static long count(List<ResultRow> rows, Predicate<ResultRow> which) {
        return rows.stream().filter(which).count();
    }

    private static DoubleSummaryStatistics statistics(List<ResultRow> rows, String quantity) {
        return rows.stream()
                .flatMapToDouble(row -> row.number(quantity).stream())
                .summaryStatistics();
    }
}
