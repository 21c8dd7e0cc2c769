package dev.waveloom.study.internal;

import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.study.internal.file.ParameterGrid;
import dev.waveloom.study.internal.file.StudyDefinition;
import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.plan.StudyPlan;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.run.RunStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the table of a study from its runs' outcomes: with errors, observed orders and published figures. */
final class ResultCollector {
    private static final RunSummary NOT_RUN =
            new RunSummary(RunStatus.INTERRUPTED, "has not ended; run the study again");

    private final StudyPlan plan;
    private final StudyDefinition study;
    private final Path folder;
    private final Map<String, RunSummary> outcomes;
    private final Map<String, Problem> problems = new LinkedHashMap<>();

    /** For runs that have the given outcomes, by their names, or else have not ended. */
    ResultCollector(StudyPlan plan, Path folder, Map<String, RunSummary> outcomes) {
        this.plan = plan;
        this.study = plan.study();
        this.folder = folder;
        this.outcomes = outcomes;
    }

    /** The runs' own numbers alone, which cost nothing to gather. */
    StudyResults interim() {
        return new StudyResults(
                study.design(), plan.rows().stream().map(this::row).toList());
    }

    StudyResults results() {
        List<ResultRow> rows = new ArrayList<>();
        plan.rows().forEach(run -> rows.add(withError(row(run), run)));
        study.design().order().filter(order -> order.axis().isPresent()).ifPresent(order -> addOrders(rows, order));
        study.published().ifPresent(table -> rows.replaceAll(table::addTo));
        study.design().rank().ifPresent(rank -> checkRanked(rows, rank));
        return new StudyResults(study.design(), rows);
    }

    /** What the study asked for that {@link #results} could not give. */
    List<Problem> problems() {
        return List.copyOf(problems.values());
    }

    RunSummary outcome(String run) {
        return outcomes.getOrDefault(run, NOT_RUN);
    }

    /** The references whose outcome counts: all but those that diverged, as each of their rows did and was expected to. */
    List<PlannedRun> referencesThatCount() {
        Set<String> needed = plan.rows().stream()
                .filter(run -> !row(run).expected())
                .flatMap(run -> run.reference().stream())
                .collect(Collectors.toSet());
        return plan.references().stream()
                .filter(run -> needed.contains(run.name()) || !diverged(run, outcome(run.name())))
                .toList();
    }

    private ResultRow row(PlannedRun run) {
        RunSummary outcome = outcome(run.name());
        ParameterGrid grid = study.grid();
        return new ResultRow(
                grid.variant(run.point()),
                Map.copyOf(grid.place(run.point())),
                run.name(),
                outcome.status(),
                outcome.message(),
                study.expectsDivergence().test(run.point()) && diverged(run, outcome),
                outcome.figures());
    }

    /** A failure without figures has no summary, so its folder may hold an earlier try. */
    private boolean diverged(PlannedRun run, RunSummary outcome) {
        return outcome.status() == RunStatus.NOT_CONVERGED
                || (outcome.status() == RunStatus.FAILED
                        && !outcome.figures().names().isEmpty()
                        && run.folderIn(folder).endedInRejection());
    }

    private ResultRow withError(ResultRow row, PlannedRun run) {
        if (row.status() != RunStatus.CONVERGED || study.design().order().isEmpty()) {
            return row;
        }
        return run.reference().map(name -> againstReference(row, name)).orElseGet(() -> fromMetrics(row));
    }

    private ResultRow fromMetrics(ResultRow row) {
        double error = 0;
        for (String metric : study.metrics()) {
            OptionalDouble value = row.number(metric);
            if (value.isEmpty()) {
                return withoutError(row, "metrics", lacks(row, metric));
            }
            error = Math.hypot(error, value.getAsDouble());
        }
        return row.with(ResultRow.ERROR, error);
    }

    private ResultRow againstReference(ResultRow row, String reference) {
        RunStatus status = outcome(reference).status();
        if (status != RunStatus.CONVERGED) {
            return row.withMessage("its error is unknown: the status of " + reference + " is " + status);
        }
        try {
            Path runs = folder.resolve(StudyResults.RUNS);
            String field = study.reference().orElseThrow().field();
            return row.with(
                    ResultRow.ERROR, ReferenceError.between(runs.resolve(row.run()), runs.resolve(reference), field));
        } catch (ReferenceError.Mismatch e) {
            return withoutError(row, "reference", String.valueOf(e.getMessage()));
        }
    }

    private ResultRow withoutError(ResultRow row, String key, String why) {
        problems.putIfAbsent(key, study.root().child("order").problem(key, row.run() + ": " + why));
        return row.withMessage("its error is unknown: " + why);
    }

    /** p = log(e₁/e₂) / log(h₁/h₂), between each row and the next coarser one that has an error. */
    private void addOrders(List<ResultRow> rows, StudyDesign.Order order) {
        Map<String, Double> orders = new HashMap<>();
        StudyResults results = new StudyResults(study.design(), rows);
        for (List<ResultRow> series : results.series(order.axis().orElseThrow()).values()) {
            List<ResultRow> coarseFirst = series.stream()
                    .filter(row -> error(row) > 0)
                    .sorted(Comparator.comparingDouble(order::stepSize).reversed())
                    .toList();
            for (int i = 1; i < coarseFirst.size(); i++) {
                ResultRow coarse = coarseFirst.get(i - 1);
                ResultRow fine = coarseFirst.get(i);
                orders.put(
                        fine.run(),
                        Math.log(error(coarse) / error(fine))
                                / Math.log(order.stepSize(coarse) / order.stepSize(fine)));
            }
        }
        rows.replaceAll(row -> orders.containsKey(row.run()) ? row.with(ResultRow.ORDER, orders.get(row.run())) : row);
    }

    private void checkRanked(List<ResultRow> rows, StudyDesign.Rank rank) {
        List<ResultRow> converged =
                rows.stream().filter(row -> row.status() == RunStatus.CONVERGED).toList();
        if (!converged.isEmpty()
                && converged.stream().allMatch(row -> row.number(rank.by()).isEmpty())) {
            problems.put("by", study.root().child("rank").problem("by", lacks(converged.get(0), rank.by())));
        }
    }

    private static double error(ResultRow row) {
        return row.number(ResultRow.ERROR).orElse(0);
    }

    private static String lacks(ResultRow row, String number) {
        List<String> names = row.figures().names();
        return names.contains(number)
                ? "'" + number + "' is not finite"
                : "the run has no number '" + number + "'; " + Spelling.remedy(number, names);
    }
}
