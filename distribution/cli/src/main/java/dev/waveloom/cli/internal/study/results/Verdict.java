package dev.waveloom.cli.internal.study.results;

import dev.waveloom.input.internal.text.Words;
import java.util.Arrays;

/** A row's status: how its run ended, or why there is none. */
public enum Verdict {
    CONVERGED,
    NOT_CONVERGED,
    FAILED,
    /** Stopped part of the way, or before its turn. */
    INTERRUPTED,
    /** A type that {@code "*"} stands for refuses the case. */
    SKIPPED;

    /** The verdict with this word, or an {@link IllegalArgumentException}. */
    public static Verdict of(String word) {
        return Arrays.stream(values())
                .filter(verdict -> verdict.toString().equals(word))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("'" + word + "' is no status"));
    }

    @Override
    public String toString() {
        return Words.kebab(this);
    }
}
