package dev.waveloom.study.run;

import java.util.OptionalDouble;

/** One row of {@code ranking.csv}. Immutable, and implemented by Waveloom. */
public interface RankingEntry {
    /** From 1; equal for a tie. */
    int place();

    /** The variant, or the value of the axis that is ranked. */
    String method();

    /** The geometric mean, over the problems that it solved, of its figure over the best one; 1 is the best. */
    OptionalDouble score();

    /** The number of problems that it solved. */
    int solved();

    /** The number of problems that it refused. */
    int skipped();

    /** The number of problems on which it failed. */
    int failed();
}
