package dev.waveloom.cli.internal.report;

import dev.waveloom.cli.internal.report.Table.Cell;
import dev.waveloom.cli.internal.study.results.Design;
import dev.waveloom.cli.internal.study.results.Row;
import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.input.internal.text.Words;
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
    private static final int MOST_LISTED = 250;
    private static final int MOST_OTHER_FIGURES = 12;

    private final StudyResults results;
    private final Design design;
    private final Path folder;
    private final Pivot pivot;
    private final Page page;
    private final List<String> compared;

    private StudyReport(StudyResults results, Path folder) {
        this.results = results;
        this.design = results.design();
        this.folder = folder;
        this.pivot = new Pivot(results);
        this.page = new Page("Study: " + design.name());
        this.compared = design.published().map(Design.Published::quantities).orElse(List.of());
    }

    static Page of(StudyResults results, Path folder) {
        return new StudyReport(results, folder).compose();
    }

    private Page compose() {
        verdict();
        if (results.rows().isEmpty()) {
            return page;
        }
        if (results.rows().size() > Pivot.MOST_RUNS) {
            page.paragraph("Tables by axis show the first " + Pivot.MOST_RUNS + " runs, and plots a part of the curves;"
                    + " results.csv has all.");
        }
        boolean iterationsShown = compared.contains(Row.MEAN_ITERATIONS);
        if (design.rank().isPresent()) {
            Design.Rank rank = design.rank().get();
            iterationsShown |=
                    RankingSection.addTo(page, results, rank) && rank.by().equals(Row.MEAN_ITERATIONS);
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
                .sorted(Comparator.comparing(Row::status))
                .collect(Collectors.groupingBy(StudyReport::outcome, LinkedHashMap::new, Collectors.counting()));
        long wrong = results.rows().stream().filter(StudyReport::wentWrong).count();
        long converged = count(results.rows(), row -> row.status() == Verdict.CONVERGED);
        String all = Words.count(results.rows().size(), "run");
        String headline = wrong > 0
                ? wrong + " of " + all
                        + (counts.containsKey(Verdict.INTERRUPTED.toString())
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
    private Table overview() {
        List<String> heads = new ArrayList<>(List.of("Variant", "Converged", "Mean iterations"));
        design.order().ifPresent(any -> heads.addAll(List.of("Least error", "Greatest error")));
        compared.forEach(quantity ->
                heads.add("Furthest from published" + (compared.size() > 1 ? " " + Labels.of(quantity) : "")));
        Table table = new Table("", heads);
        results.rows().stream()
                .collect(Collectors.groupingBy(Row::variant, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .limit(MOST_LISTED)
                .forEach(variant -> table.add(overview(variant.getKey(), variant.getValue())));
        return table;
    }

    private List<Cell> overview(String variant, List<Row> rows) {
        DoubleSummaryStatistics iterations = statistics(rows, Row.MEAN_ITERATIONS);
        List<String> figures = new ArrayList<>();
        figures.add(count(rows, row -> row.status() == Verdict.CONVERGED) + " of " + rows.size());
        figures.add(iterations.getCount() == 0 ? Numbers.NONE : Numbers.fixed(iterations.getAverage()));
        if (design.order().isPresent()) {
            DoubleSummaryStatistics errors = statistics(rows, Row.ERROR);
            figures.add(Numbers.of(Row.ERROR, errors.getMin()));
            figures.add(Numbers.of(Row.ERROR, errors.getMax()));
        }
        for (String quantity : compared) {
            DoubleSummaryStatistics range = statistics(rows, Row.DIFFERENCE + quantity);
            double furthest = range.getMax() > -range.getMin() ? range.getMax() : range.getMin();
            figures.add(range.getCount() == 0 ? Numbers.NONE : Numbers.signed(quantity, furthest));
        }
        List<Cell> cells = new ArrayList<>(List.of(Cell.text(variant)));
        figures.forEach(figure -> cells.add(Cell.number(figure)));
        return cells;
    }

    private void published(Design.Published published) {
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

    private void errors(Design.Order order) {
        ErrorPlots plots = new ErrorPlots(results, order);
        page.section("Errors");
        page.paragraph("The error is " + order.norm() + "."
                + (order.axis().isEmpty()
                        ? ""
                        : " In a table, the order observed since the next coarser run stands under it. A legend has the"
                                + " median of these, and grey lines have exactly the order that they name."));
        page.plots(plots.convergence());
        page.tables(pivot.tables(Row.ERROR, (row, column) -> StudyCells.error(row)));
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
                    Row.MEAN_ITERATIONS, (row, column) -> StudyCells.withExtremes(row, Row.MEAN_ITERATIONS, column)));
        }
        page.plots(plots);
    }

    private void otherFigures() {
        page.section("Other figures");
        results.quantities().stream()
                .filter(name -> name.equals("seconds.total") || name.matches("solvers\\..*|probes\\..*\\.final.*"))
                .limit(MOST_OTHER_FIGURES)
                .forEach(name -> page.folded(name, pivot.tables(name, (row, column) -> StudyCells.plain(row, name))));
        page.paragraph("results.csv, beside this file, has every number of every run.");
    }

    private void runs() {
        page.section("Runs");
        list("Runs that went wrong", StudyReport::wentWrong, true);
        list("Runs whose error is unknown", this::lacksError, true);
        list("Runs that diverged as expected", Row::expected, false);
        list("Skipped runs", row -> row.status() == Verdict.SKIPPED, false);
        list("Converged runs", row -> row.status() == Verdict.CONVERGED, false);
    }

    private void list(String title, Predicate<Row> which, boolean open) {
        long count = count(results.rows(), which);
        if (count == 0) {
            return;
        }
        List<String> naming = Labels.varying(Labels.keys(design), results.rows());
        Table table = new Table("", List.of("Settings", "Folder in runs/", "Outcome"));
        results.rows().stream()
                .filter(which)
                .limit(MOST_LISTED)
                .forEach(row -> table.add(List.of(
                        Cell.text(Labels.of(row, naming)),
                        Cell.text(row.status() == Verdict.SKIPPED ? "" : row.run()),
                        Cell.text(StudyCells.status(row) + (row.message().isEmpty() ? "" : ": " + row.message())))));
        String label = title + " (" + (count > MOST_LISTED ? "the first " + MOST_LISTED + " of " : "") + count + ")";
        if (open) {
            page.paragraph(label);
            page.tables(List.of(table));
        } else {
            page.folded(label, List.of(table));
        }
    }

    private static String outcome(Row row) {
        return StudyCells.status(row) + (row.expected() ? ", as expected" : "");
    }

    private static boolean wentWrong(Row row) {
        return row.status() != Verdict.CONVERGED && row.status() != Verdict.SKIPPED && !row.expected();
    }

    /** Its reference went wrong, say, which has no row to show that. */
    private boolean lacksError(Row row) {
        return design.order().isPresent()
                && row.status() == Verdict.CONVERGED
                && row.number(Row.ERROR).isEmpty();
    }

    private static long count(List<Row> rows, Predicate<Row> which) {
        return rows.stream().filter(which).count();
    }

    private static DoubleSummaryStatistics statistics(List<Row> rows, String quantity) {
        return rows.stream()
                .flatMapToDouble(row -> row.number(quantity).stream())
                .summaryStatistics();
    }
}
