package dev.waveloom.report.internal;

import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Names for a study's keys and runs, short enough for a legend. */
final class Labels {
    private Labels() {}

    /** An axis or a quantity. */
    static String of(String key) {
        return switch (key) {
            case "time.window" -> "window size Δt";
            case "acceleration.type" -> "accelerator";
            case ResultRow.MEAN_ITERATIONS -> "mean iterations per window";
            case "iterations.total" -> "coupling iterations in all";
            case "seconds.total" -> "wall time (s)";
            default -> key.replaceFirst("^solvers\\.", "");
        };
    }

    /** Where a run lies along some keys. */
    static String of(ResultRow row, List<String> keys) {
        return keys.isEmpty()
                ? row.variant()
                : keys.stream().map(key -> setting(key, row.at(key))).collect(Collectors.joining(", "));
    }

    /** {@code variant} and the axes. */
    static List<String> keys(StudyDesign design) {
        List<String> keys = new ArrayList<>(List.of(StudyDesign.VARIANT));
        design.axes().forEach(axis -> keys.add(axis.key()));
        return keys;
    }

    /** The keys in which some of the rows differ. */
    static List<String> varying(List<String> keys, Collection<ResultRow> rows) {
        return keys.stream()
                .filter(key -> rows.stream()
                                .map(row -> row.at(key))
                                .distinct()
                                .limit(2)
                                .count()
                        > 1)
                .toList();
    }

    private static String setting(String key, String value) {
        return switch (key) {
            case StudyDesign.VARIANT -> value;
            case StudyDesign.CASE -> value.replaceFirst("\\.toml$", "");
            default -> of(key) + " = " + value;
        };
    }
}
