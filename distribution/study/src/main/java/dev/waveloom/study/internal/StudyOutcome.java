package dev.waveloom.study.internal;

import dev.waveloom.run.InputProblem;
import dev.waveloom.run.Status;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RankingEntry;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyResult;
import dev.waveloom.study.run.StudyRow;
import java.util.List;
import java.util.stream.Stream;

/** The result of a study, with the runs that decide its status. */
record StudyOutcome(
        List<StudyRow> rows, List<RunOutcome> failures, List<InputProblem> problems, List<RankingEntry> ranking)
        implements StudyResult {
    private static final List<Status> WORST_FIRST = List.of(Status.INTERRUPTED, Status.FAILED, Status.NOT_CONVERGED);

    static StudyOutcome of(ResultCollector collector, StudyResults results) {
        Stream<RunOutcome> references = collector.referencesThatCount().stream()
                .map(run -> collector.outcome(run.name()).named(run.name()));
        Stream<RunOutcome> rows = results.rows().stream()
                .filter(row -> !row.expected())
                .map(row -> new RunOutcome(row.run(), row.status(), row.message()));
        return new StudyOutcome(
                List.copyOf(results.rows()),
                Stream.concat(references, rows)
                        .filter(run -> run.status() != RunStatus.CONVERGED && run.status() != RunStatus.SKIPPED)
                        .toList(),
                collector.problems().stream()
                        .map(problem -> problem.convert(InputProblem::new))
                        .toList(),
                List.copyOf(results.ranking()));
    }

    @Override
    public Status status() {
        return WORST_FIRST.stream()
                .filter(status ->
                        failures.stream().anyMatch(run -> run.status().name().equals(status.name())))
                .findFirst()
                .orElse(Status.CONVERGED);
    }
}
