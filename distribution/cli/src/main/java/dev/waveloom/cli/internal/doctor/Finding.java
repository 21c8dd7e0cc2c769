package dev.waveloom.cli.internal.doctor;

import dev.waveloom.input.internal.text.Words;
import java.util.Locale;

/** One line of the doctor's report. */
public record Finding(Level level, String text) {
    /** Only a fault fails the command. */
    public enum Level {
        OK,
        NOTE,
        FAULT
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%-5s  %s", Words.kebab(level), text);
    }
}
