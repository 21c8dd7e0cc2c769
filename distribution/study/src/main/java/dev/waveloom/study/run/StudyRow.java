package dev.waveloom.study.run;

import java.util.Map;
import java.util.OptionalDouble;

/** One row of {@code results.csv}. Immutable, and implemented by Waveloom. */
public interface StudyRow {
    /** The name of its variant; {@code default} in a study that has none. */
    String variant();

    /** Its value on each axis, by the axis's key. */
    Map<String, String> place();

    /** Its folder under {@code runs/}, which exists only if the run has started. */
    String run();

    /** How its run ended. */
    RunStatus status();

    /** What went wrong; empty on success. */
    String message();

    /** Whether it diverged, as {@code expect-divergence} said that it might. */
    boolean expected();

    /** The number in a column, such as {@code iterations.mean}, {@code error} or {@code order}; none for an empty cell. */
    OptionalDouble number(String column);
}
