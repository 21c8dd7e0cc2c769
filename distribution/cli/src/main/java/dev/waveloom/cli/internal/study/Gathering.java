package dev.waveloom.cli.internal.study;

import dev.waveloom.cli.internal.study.file.Grid;
import dev.waveloom.cli.internal.study.file.Study;
import dev.waveloom.cli.internal.study.plan.PlannedRun;
import dev.waveloom.cli.internal.study.plan.StudyPlan;
import dev.waveloom.cli.internal.study.results.Design;
import dev.waveloom.cli.internal.study.results.Row;
import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.cli.internal.study.run.Outcome;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.text.Spelling;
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
final class Gathering {
    private static final Outcome NOT_RUN = new Outcome(Verdict.INTERRUPTED, "has not ended; run the study again");

    private final StudyPlan plan;
    private final Study study;
    private final Path folder;
    private final Map<String, Outcome> outcomes;
    private final Map<String, Problem> problems = new LinkedHashMap<>();

    /** For runs that have the given outcomes, by their names, or else have not ended. */
    Gathering(StudyPlan plan, Path folder, Map<String, Outcome> outcomes) {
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
        List<Row> rows = new ArrayList<>();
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

    Outcome outcome(String run) {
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

    private Row row(PlannedRun run) {
        Outcome outcome = outcome(run.name());
        Grid grid = study.grid();
        return new Row(
                grid.variant(run.point()),
                Map.copyOf(grid.place(run.point())),
                run.name(),
                outcome.status(),
                outcome.message(),
                study.expectsDivergence().test(run.point()) && diverged(run, outcome),
                outcome.figures());
    }

    /** A failure without figures has no summary, so its folder may hold an earlier try. */
    private boolean diverged(PlannedRun run, Outcome outcome) {
        return outcome.status() == Verdict.NOT_CONVERGED
                || (outcome.status() == Verdict.FAILED
                        && !outcome.figures().names().isEmpty()
                        && run.folderIn(folder).endedInRejection());
    }

    private Row withError(Row row, PlannedRun run) {
        if (row.status() != Verdict.CONVERGED || study.design().order().isEmpty()) {
            return row;
        }
        return run.reference().map(name -> againstReference(row, name)).orElseGet(() -> fromMetrics(row));
    }

    private Row fromMetrics(Row row) {
        double error = 0;
        for (String metric : study.metrics()) {
            OptionalDouble value = row.number(metric);
            if (value.isEmpty()) {
                return withoutError(row, "metrics", lacks(row, metric));
            }
            error = Math.hypot(error, value.getAsDouble());
        }
        return row.with(Row.ERROR, error);
    }

    private Row againstReference(Row row, String reference) {
        Verdict status = outcome(reference).status();
        if (status != Verdict.CONVERGED) {
            return row.saying("its error is unknown: the status of " + reference + " is " + status);
        }
        try {
            Path runs = folder.resolve(StudyResults.RUNS);
            String field = study.reference().orElseThrow().field();
            return row.with(Row.ERROR, FieldDistance.between(runs.resolve(row.run()), runs.resolve(reference), field));
        } catch (FieldDistance.Mismatch e) {
            return withoutError(row, "reference", String.valueOf(e.getMessage()));
        }
    }

    private Row withoutError(Row row, String key, String why) {
        problems.putIfAbsent(key, study.root().child("order").problem(key, row.run() + ": " + why));
        return row.saying("its error is unknown: " + why);
    }

    /** p = log(e₁/e₂) / log(h₁/h₂), between each row and the next coarser one that has an error. */
    private void addOrders(List<Row> rows, Design.Order order) {
        Map<String, Double> orders = new HashMap<>();
        StudyResults results = new StudyResults(study.design(), rows);
        for (List<Row> series : results.series(order.axis().orElseThrow()).values()) {
            List<Row> coarseFirst = series.stream()
                    .filter(row -> error(row) > 0)
                    .sorted(Comparator.comparingDouble(order::stepSize).reversed())
                    .toList();
            for (int i = 1; i < coarseFirst.size(); i++) {
                Row coarse = coarseFirst.get(i - 1);
                Row fine = coarseFirst.get(i);
                orders.put(
                        fine.run(),
                        Math.log(error(coarse) / error(fine))
                                / Math.log(order.stepSize(coarse) / order.stepSize(fine)));
            }
        }
        rows.replaceAll(row -> orders.containsKey(row.run()) ? row.with(Row.ORDER, orders.get(row.run())) : row);
    }

    private void checkRanked(List<Row> rows, Design.Rank rank) {
        List<Row> converged =
                rows.stream().filter(row -> row.status() == Verdict.CONVERGED).toList();
        if (!converged.isEmpty()
                && converged.stream().allMatch(row -> row.number(rank.by()).isEmpty())) {
            problems.put("by", study.root().child("rank").problem("by", lacks(converged.get(0), rank.by())));
        }
    }

    private static double error(Row row) {
        return row.number(Row.ERROR).orElse(0);
    }

    private static String lacks(Row row, String number) {
        List<String> names = row.figures().names();
        return names.contains(number)
                ? "'" + number + "' is not finite"
                : "the run has no number '" + number + "'; " + Spelling.remedy(number, names);
    }
}
