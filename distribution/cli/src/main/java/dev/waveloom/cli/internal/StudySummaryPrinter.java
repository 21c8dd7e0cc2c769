package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import dev.waveloom.study.run.RankingEntry;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyResult;
import dev.waveloom.study.run.StudyRow;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The short summary that ends a study. */
final class StudySummaryPrinter {
    static final String TABLE = "results.csv";

    private static final int MAX_NAMED = 10;

    private StudySummaryPrinter() {}

    static void print(StudyResult result, Path folder) {
        List<RunOutcome> ended = result.failures().stream()
                .filter(run -> run.status() != RunStatus.INTERRUPTED)
                .toList();
        ended.stream().limit(MAX_NAMED).forEach(run -> Console.error(line(run, folder)));
        if (ended.size() > MAX_NAMED) {
            Console.error("and " + (ended.size() - MAX_NAMED) + " more, which " + TABLE + " lists");
        }
        result.problems().forEach(problem -> Console.error(problem.toString()));
        if (result.status() == Status.INTERRUPTED) {
            Console.note("interrupted; run the same command again to continue");
        } else {
            result.ranking().forEach(entry -> Console.result(line(entry)));
        }
        Console.result(Words.count(result.rows().size(), "run") + ": " + counts(result.rows()));
    }

    /** With paths that start from the current folder, and not from the study's. */
    private static String line(RunOutcome run, Path study) {
        String folder = "runs/" + run.run();
        return run.run() + ": "
                + run.message().replace(folder, study.resolve(folder).toString());
    }

    private static String line(RankingEntry entry) {
        return String.format(Locale.ROOT, "%3d. %s: ", entry.place(), entry.method())
                + (entry.score().isPresent()
                        ? "score " + Words.brief(entry.score().getAsDouble()) + ", "
                        : "")
                + "solved " + entry.solved() + " of " + (entry.solved() + entry.skipped() + entry.failed());
    }

    private static String counts(List<StudyRow> rows) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        rows.stream()
                .sorted(Comparator.comparing(StudyRow::status))
                .forEach(row -> counts.merge(row.status() + (row.expected() ? " as expected" : ""), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    }
}
