package dev.waveloom.study.internal.run;

import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Result;
import dev.waveloom.study.internal.results.NamedNumbers;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.RunStatus;
import java.util.LinkedHashMap;
import java.util.Map;

/** How one run ended, with the numbers of its summary. */
public record RunSummary(RunStatus status, String message, NamedNumbers figures) {
    public RunSummary(RunStatus status, String message) {
        this(status, message, NamedNumbers.NONE);
    }

    /** A mean over the windows that happened to converge would flatter a method, so only a converged run has one. */
    static RunSummary of(Result summary) {
        RunStatus status = RunStatus.valueOf(summary.status().name());
        Map<String, Double> numbers = new LinkedHashMap<>(summary.numbers());
        numbers.remove("format");
        if (status != RunStatus.CONVERGED) {
            numbers.remove(ResultRow.MEAN_ITERATIONS);
        }
        String message =
                status == RunStatus.INTERRUPTED ? "stopped at t = " + Words.exact(summary.end()) : summary.message();
        return new RunSummary(status, message, NamedNumbers.of(numbers));
    }

    /** The same for callers, under a name. */
    public RunOutcome named(String run) {
        return new RunOutcome(run, status, message);
    }

    /** Whether running it again would change nothing. */
    public boolean isFinal() {
        return status == RunStatus.CONVERGED || status == RunStatus.NOT_CONVERGED;
    }
}
