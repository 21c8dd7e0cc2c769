package dev.waveloom.cli.internal.study.run;

import dev.waveloom.cli.internal.study.results.Figures;
import dev.waveloom.cli.internal.study.results.Row;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.input.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/** How one run ended, with the numbers of its summary. */
public record Outcome(Verdict status, String message, Figures figures) {
    public Outcome(Verdict status, String message) {
        this(status, message, Figures.NONE);
    }

    /** A mean over the windows that happened to converge would flatter a method, so only a converged run has one. */
    static Outcome of(Summary summary) {
        Verdict status = Verdict.of(summary.status().toString());
        Map<String, Double> numbers = new LinkedHashMap<>(summary.numbers());
        numbers.remove("format");
        if (status != Verdict.CONVERGED) {
            numbers.remove(Row.MEAN_ITERATIONS);
        }
        String message =
                status == Verdict.INTERRUPTED ? "stopped at t = " + Words.exact(summary.end()) : summary.message();
        return new Outcome(status, message, Figures.of(numbers));
    }

    /** Whether running it again would change nothing. */
    public boolean isFinal() {
        return status == Verdict.CONVERGED || status == Verdict.NOT_CONVERGED;
    }
}
