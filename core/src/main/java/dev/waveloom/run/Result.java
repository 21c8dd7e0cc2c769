package dev.waveloom.run;

import java.util.Map;

/** The outcome of a run, as in its {@code summary.json}. Immutable, and implemented by Waveloom. */
public interface Result {
    /** How it ended. Only {@link Status#CONVERGED} is a success. */
    Status status();

    /** What went wrong and what to try; empty on success. */
    String message();

    /** Whether the run reached its end time, converged or not. */
    boolean isFinished();

    /** The number of accepted windows. */
    int windows();

    /** The time that the accepted windows reach. */
    double end();

    /** The iterations of all windows. */
    long iterations();

    /** The whole summary, as maps, lists, texts, numbers and booleans. */
    Map<String, Object> summary();

    /** Every number of the summary under its dotted name, such as {@code solvers.left.l2-error}. */
    Map<String, Double> numbers();

    /**
     * One of the {@link #numbers}.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    default double number(String name) {
        Double value = numbers().get(name);
        if (value == null) {
            throw new IllegalArgumentException(
                    "the summary has no '" + name + "', only " + numbers().keySet());
        }
        return value;
    }
}
