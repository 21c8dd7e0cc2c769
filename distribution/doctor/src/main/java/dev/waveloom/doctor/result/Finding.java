package dev.waveloom.doctor.result;

import dev.waveloom.input.internal.text.Words;
import java.util.Locale;

/** One line of the doctor's report: how much it matters, and what was found with its remedy. */
public record Finding(Level level, String text) {
    /** How much a finding matters. */
    public enum Level {
        /** The test passed. */
        OK,
        /** Worth knowing, but no reason not to run the case. */
        NOTE,
        /** The results of the case cannot be trusted. */
        FAULT
    }

    /** The line that {@code waveloom doctor} prints. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%-5s  %s", Words.kebab(level), text);
    }
}
