package dev.waveloom.report.internal;

import dev.waveloom.input.internal.text.Words;
import dev.waveloom.report.internal.HtmlTable.Cell;
import dev.waveloom.report.internal.HtmlTable.Style;
import dev.waveloom.study.internal.results.RankedMethod;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RunStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The methods of a study with a {@code [rank]} table, best first. */
final class RankingSection {
    private static final int MAX_PROBLEMS = 12;
    private static final int MAX_METHODS = 100;

    private RankingSection() {}

    /** Adds the section, and tells whether it has every run's figure. */
    static boolean addTo(HtmlPage page, StudyResults results, StudyDesign.Rank rank) {
        List<RankedMethod> ranking = results.ranking();
        List<List<ResultRow>> all = List.copyOf(results.series(rank.axis()).values());
        List<List<ResultRow>> problems = all.size() > MAX_PROBLEMS ? List.of() : all;
        List<String> naming = Labels.varying(
                List.copyOf(results.design()
                        .apartFrom(rank.axis(), results.rows().get(0))
                        .keySet()),
                all.stream().map(rows -> rows.get(0)).toList());

        List<String> heads = new ArrayList<>(List.of("Place", Labels.of(rank.axis()), "Score", "Solved"));
        int fixed = heads.size();
        problems.forEach(rows -> heads.add(naming.isEmpty() ? "" : Labels.of(rows.get(0), naming)));
        HtmlTable table = new HtmlTable("", heads).spanning(fixed, problems.isEmpty() ? "" : Labels.of(rank.by()));
        Plot plot = Plot.ofBars("Score", "score (1 is the best)", Labels.of(rank.axis()));
        plot.note("Of the methods that solved every problem.");
        for (RankedMethod standing : ranking.subList(0, Math.min(MAX_METHODS, ranking.size()))) {
            boolean complete = standing.solved() == standing.rows().size();
            List<Cell> cells = new ArrayList<>(List.of(
                    Cell.number(Integer.toString(standing.place())),
                    Cell.text(standing.method()),
                    Cell.number(NumberFormats.fixed(standing.score().orElse(Double.NaN)))
                            .styled(complete ? Style.NUMBER : Style.ABSENT),
                    Cell.number(standing.solved() + " of " + standing.rows().size())));
            problems.forEach(rows -> cells.add(cell(rows, rank, standing.method())));
            table.add(cells);
            if (complete) {
                plot.bar(standing.method(), standing.score().orElse(Double.NaN));
            }
        }
        page.section("Ranking");
        page.paragraph("The score is the geometric mean, over the problems that a method solved, of its "
                + Labels.of(rank.by()) + " over the best method's, which is in bold. Methods that refused a problem"
                + " come after those that solved all, then methods that failed, and last those that solved nothing.");
        page.paragraph(ranking.size() > MAX_METHODS ? "The first " + MAX_METHODS + "; ranking.csv has all." : "");
        page.tables(List.of(table));
        List<Plot> plots = new ArrayList<>(List.of(plot));
        problems.forEach(rows ->
                plots.add(bars(naming.isEmpty() ? "All methods" : Labels.of(rows.get(0), naming), rows, rank)));
        plots.removeIf(Plot::isEmpty);
        page.plots(plots);
        return !problems.isEmpty() && ranking.size() <= MAX_METHODS;
    }

    /** The methods that solved one problem, best first. */
    private static Plot bars(String title, List<ResultRow> problem, StudyDesign.Rank rank) {
        Plot plot = Plot.ofBars(title, Labels.of(rank.by()), Labels.of(rank.axis()));
        List<ResultRow> solved = problem.stream()
                .filter(row -> Double.isFinite(size(row, rank)))
                .sorted(Comparator.comparingDouble(row -> size(row, rank)))
                .toList();
        solved.stream().limit(MAX_METHODS).forEach(row -> plot.bar(row.at(rank.axis()), size(row, rank)));
        plot.note("Solved by " + solved.size() + " of " + Words.count(problem.size(), "method") + ".");
        return plot;
    }

    private static Cell cell(List<ResultRow> problem, StudyDesign.Rank rank, String method) {
        double best = problem.stream()
                .mapToDouble(row -> size(row, rank))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        return problem.stream()
                .filter(row -> row.at(rank.axis()).equals(method))
                .findAny()
                .map(row -> size(row, rank) == best
                        ? StudyCells.plain(row, rank.by()).styled(Style.STRONG)
                        : StudyCells.plain(row, rank.by()))
                .orElse(Cell.number(""));
    }

    private static double size(ResultRow row, StudyDesign.Rank rank) {
        return row.status() == RunStatus.CONVERGED
                ? Math.abs(row.number(rank.by()).orElse(Double.NaN))
                : Double.NaN;
    }
}
