package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The short summary that ends a run. */
final class RunSummaryPrinter {
    private RunSummaryPrinter() {}

    static void print(Result result, Path folder) {
        if (result.status() != Status.CONVERGED) {
            Console.error(result.message());
        }
        if (result.status() == Status.FAILED && Files.exists(folder.resolve(ResultFileNames.FAILURE_LOG))) {
            Console.note(
                    "the stack trace, for the plugin's author, is in " + folder.resolve(ResultFileNames.FAILURE_LOG));
        }
        Console.result(result.status() + ": " + Words.count(result.windows(), "window") + " to t = "
                + Words.exact(result.end()) + ", " + Words.count(result.iterations(), "iteration") + " (mean "
                + Words.brief(result.number("iterations.mean")) + ", max "
                + Words.exact(result.number("iterations.max")) + "), "
                + Words.brief(result.number("seconds.total")) + " s");
        if (result.summary().get("ended-early") instanceof String reason) {
            Console.result(reason);
        }
        if (result.isFinished()) {
            printEach("", result.summary().get("solvers"));
            printEach("probe ", result.summary().get("probes"));
        }
        if (Files.exists(folder.resolve(ResultFileNames.SUMMARY))) {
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
