package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The short summary that ends a run. */
final class RunOutcome {
    private RunOutcome() {}

    static void print(Summary summary, Path folder) {
        if (summary.status() != Status.CONVERGED) {
            Console.error(summary.message());
        }
        if (summary.status() == Status.FAILED && Files.exists(folder.resolve(ResultFolder.FAILURE_LOG))) {
            Console.note("the stack trace, for the plugin's author, is in " + folder.resolve(ResultFolder.FAILURE_LOG));
        }
        Console.result(summary.status() + ": " + Words.count(summary.windows(), "window") + " to t = "
                + Words.exact(summary.end()) + ", " + Words.count(summary.iterations(), "iteration") + " (mean "
                + Words.brief(summary.number("iterations.mean")) + ", max "
                + Words.exact(summary.number("iterations.max")) + "), "
                + Words.brief(summary.number("seconds.total")) + " s");
        if (summary.isFinished()) {
            printEach("", summary.tree().get("solvers"));
            printEach("probe ", summary.tree().get("probes"));
        }
        if (Files.exists(folder.resolve(ResultFolder.SUMMARY))) {
            Console.result("results in " + folder);
        }
    }

    private static void printEach(String kind, @Nullable Object group) {
        if (group instanceof Map<?, ?> entries) {
            entries.forEach((name, entry) -> {
                String figures = figures(entry);
                if (!figures.isEmpty()) {
                    Console.result("  " + kind + name + ": " + figures);
                }
            });
        }
    }

    /** The numbers of a table, and of the tables in it. */
    private static String figures(Object entry) {
        if (!(entry instanceof Map<?, ?> table)) {
            return entry instanceof Number number ? Words.brief(number.doubleValue()) : "";
        }
        return table.entrySet().stream()
                .filter(each -> !figures(each.getValue()).isEmpty())
                .map(each -> each.getKey() + " "
                        + (each.getValue() instanceof Map
                                ? "(" + figures(each.getValue()) + ")"
                                : figures(each.getValue())))
                .collect(Collectors.joining(", "));
    }
}
