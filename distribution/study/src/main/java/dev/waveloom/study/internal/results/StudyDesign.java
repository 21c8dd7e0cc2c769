package dev.waveloom.study.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a study varies and what it asks of the results: the content of {@code study.json}.
 *
 * @param name the study file's name without its extension
 * @param variants in the file's order; one called {@code default} if it has none
 * @param axes in the file's order, after {@code case} if that is a list
 */
public record StudyDesign(
        String name,
        List<String> variants,
        List<Axis> axes,
        Optional<Order> order,
        Optional<Published> published,
        Optional<Rank> rank) {
    public static final String VARIANT = "variant";
    public static final String CASE = "case";

    /**
     * One key that varies.
     *
     * @param values as in the table's cells, each once, in the file's order
     * @param group the same for keys that vary together
     */
    public record Axis(String key, List<String> values, int group) {}

    /**
     * Rows have an {@link ResultRow#ERROR}, and along the axis an {@link ResultRow#ORDER}.
     *
     * @param counts whether the axis counts steps or cells, so that the step size is one over its value
     * @param norm what the error is, for people
     */
    public record Order(Optional<String> axis, boolean counts, String norm) {
        /** The step size h of a row, in error ~ h^order. */
        public double stepSize(ResultRow row) {
            double value = Double.parseDouble(row.at(axis.orElseThrow()));
            return counts ? 1 / value : value;
        }
    }

    /**
     * Rows have {@link ResultRow#published} figures.
     *
     * @param source whose figures they are
     * @param quantities such as {@code iterations.mean}
     */
    public record Published(String source, List<String> quantities) {}

    /**
     * The values of an axis, or the variants, are ranked.
     *
     * @param by a number of which less is better
     */
    public record Rank(String axis, String by) {}

    /** The axis with a key, where {@code variant} counts as one. */
    public Optional<Axis> axis(String key) {
        return key.equals(VARIANT)
                ? Optional.of(new Axis(VARIANT, variants, -1))
                : axes.stream().filter(axis -> axis.key.equals(key)).findFirst();
    }

    /** Where a row lies, leaving aside one axis and the keys that vary with it. Rows that agree in this are a series. */
    public Map<String, String> apartFrom(String key, ResultRow row) {
        int group = axis(key).orElseThrow().group;
        Map<String, String> rest = new LinkedHashMap<>();
        if (!key.equals(VARIANT)) {
            rest.put(VARIANT, row.variant());
        }
        axes.stream().filter(axis -> axis.group != group).forEach(axis -> rest.put(axis.key, row.at(axis.key)));
        return rest;
    }
}
