package dev.waveloom.study.internal.results;

import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyRow;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * One row of {@code results.csv}.
 *
 * @param place the value of each axis, by its key
 * @param run its folder under {@code runs/}, which exists only if the run has started
 * @param expected whether it diverged, as the study said it might
 */
public record ResultRow(
        String variant,
        Map<String, String> place,
        String run,
        RunStatus status,
        String message,
        boolean expected,
        NamedNumbers figures)
        implements StudyRow {
    public static final String MEAN_ITERATIONS = "iterations.mean";
    public static final String ERROR = "error";

    /** Observed between this row and the next coarser one of its series. */
    public static final String ORDER = "order";

    public static final String PUBLISHED = "published.";
    public static final String DIFFERENCE = "difference.";

    /** The value of an axis, or of {@code variant}. */
    public String at(String key) {
        return key.equals(StudyDesign.VARIANT) ? variant : Objects.requireNonNull(place.get(key), key);
    }

    /** A number of the summary under its dotted name, or {@link #ERROR} or {@link #ORDER}. */
    @Override
    public OptionalDouble number(String name) {
        return figures.get(name);
    }

    /** The published figure for a quantity. */
    public OptionalDouble published(String quantity) {
        return number(PUBLISHED + quantity);
    }

    /** Ours less the published figure. */
    public OptionalDouble difference(String quantity) {
        return number(DIFFERENCE + quantity);
    }

    /** This row with one more number. */
    public ResultRow with(String name, double value) {
        return new ResultRow(variant, place, run, status, message, expected, figures.with(name, value));
    }

    /** This row with another message. */
    public ResultRow withMessage(String text) {
        return new ResultRow(variant, place, run, status, text, expected, figures);
    }
}
