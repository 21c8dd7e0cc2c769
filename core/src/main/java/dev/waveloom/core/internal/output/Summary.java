package dev.waveloom.core.internal.output;

import dev.waveloom.input.internal.PlainTrees;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.TextFile;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The content of {@code summary.json}.
 *
 * @param tree plain maps, lists and scalars
 */
public record Summary(Map<String, Object> tree) implements Result {
    /** The version of the summary, and of the result files beside it. */
    public static final int FORMAT = 1;

    /** The summary in a run's folder. */
    public static Summary read(Path folder) {
        Path file = folder.resolve(ResultFileNames.SUMMARY);
        try {
            Summary summary = new Summary(Json.read(TextFile.read(file)));
            if (summary.number("format") > FORMAT) {
                throw ResultFolder.refusal(file, "a newer Waveloom wrote these results; use that one");
            }
            summary.status();
            return summary;
        } catch (IllegalArgumentException e) {
            throw ResultFolder.refusal(file, "this is not the summary of a run; run the case again");
        }
    }

    @Override
    public Status status() {
        return Arrays.stream(Status.values())
                .filter(status -> status.toString().equals(tree.get("status")))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("no known status"));
    }

    @Override
    public String message() {
        return Objects.toString(tree.get("message"), "");
    }

    @Override
    public boolean isFinished() {
        return tree.get("finished") instanceof Boolean finished && finished;
    }

    @Override
    public int windows() {
        return (int) number("windows");
    }

    @Override
    public double end() {
        return number("end");
    }

    @Override
    public long iterations() {
        return (long) number("iterations.total");
    }

    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        flatten("", tree, numbers);
        return Collections.unmodifiableMap(numbers);
    }

    @Override
    public Map<String, Object> summary() {
        return PlainTrees.immutableCopy(tree);
    }

    public void writeTo(ResultFolder folder) {
        folder.replace(ResultFileNames.SUMMARY, toString());
    }

    @Override
    public String toString() {
        return Json.write(tree);
    }

    private static void flatten(String prefix, Map<?, ?> branch, Map<String, Double> numbers) {
        branch.forEach((key, value) -> {
            if (value instanceof Map<?, ?> deeper) {
                flatten(prefix + key + ".", deeper, numbers);
            } else if (value instanceof Number number) {
                numbers.put(prefix + key, number.doubleValue());
            }
        });
    }
}
