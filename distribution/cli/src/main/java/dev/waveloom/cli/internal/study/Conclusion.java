package dev.waveloom.cli.internal.study;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.study.plan.PlannedRun;
import dev.waveloom.cli.internal.study.results.Row;
import dev.waveloom.cli.internal.study.results.Standing;
import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.cli.internal.study.run.Outcome;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.ExitCode;

/** The short summary that ends a study, and its exit status. */
final class Conclusion {
    private static final int MOST_NAMED = 10;

    private record Trouble(String run, Verdict status, String message) {
        /** With paths that start from the current folder, and not from the study's. */
        String line(Path study) {
            String folder = StudyResults.RUNS + "/" + run;
            return run + ": " + message.replace(folder, study.resolve(folder).toString());
        }
    }

    private final StudyResults results;
    private final List<Problem> problems;
    private final List<Trouble> troubles = new ArrayList<>();

    Conclusion(Gathering gathering, StudyResults results) {
        this.results = results;
        this.problems = gathering.problems();
        for (PlannedRun reference : gathering.referencesThatCount()) {
            Outcome outcome = gathering.outcome(reference.name());
            note(reference.name(), outcome.status(), outcome.message());
        }
        results.rows().stream()
                .filter(row -> !row.expected())
                .forEach(row -> note(row.run(), row.status(), row.message()));
    }

    void print(Path report) {
        List<Trouble> ended = troubles.stream()
                .filter(trouble -> trouble.status != Verdict.INTERRUPTED)
                .toList();
        ended.stream().limit(MOST_NAMED).forEach(trouble -> Console.error(trouble.line(report.resolveSibling(""))));
        if (ended.size() > MOST_NAMED) {
            Console.error("and " + (ended.size() - MOST_NAMED) + " more, which " + StudyResults.TABLE + " lists");
        }
        problems.forEach(problem -> Console.error(problem.toString()));
        if (has(Verdict.INTERRUPTED)) {
            Console.note("interrupted; the same command goes on from here");
        } else {
            results.ranking().forEach(standing -> Console.result(line(standing)));
        }
        Console.result(Words.count(results.rows().size(), "run") + ": " + counts());
        Console.result("results in " + report.resolveSibling(StudyResults.TABLE) + " and " + report);
    }

    int exitStatus() {
        if (has(Verdict.INTERRUPTED)) {
            return Status.INTERRUPTED.exitCode();
        }
        if (has(Verdict.FAILED)) {
            return Status.FAILED.exitCode();
        }
        if (has(Verdict.NOT_CONVERGED)) {
            return Status.NOT_CONVERGED.exitCode();
        }
        return problems.isEmpty() ? 0 : ExitCode.USAGE;
    }

    private void note(String run, Verdict status, String message) {
        if (status != Verdict.CONVERGED && status != Verdict.SKIPPED) {
            troubles.add(new Trouble(run, status, message));
        }
    }

    private boolean has(Verdict status) {
        return troubles.stream().anyMatch(trouble -> trouble.status == status);
    }

    private String counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        results.rows().stream()
                .sorted(Comparator.comparing(Row::status))
                .forEach(row -> counts.merge(row.status() + (row.expected() ? " as expected" : ""), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    }

    private static String line(Standing standing) {
        return String.format(Locale.ROOT, "%3d. %s: ", standing.place(), standing.method())
                + (standing.score().isPresent()
                        ? "score " + Words.brief(standing.score().getAsDouble()) + ", "
                        : "")
                + "solved " + standing.solved() + " of " + standing.rows().size();
    }
}
