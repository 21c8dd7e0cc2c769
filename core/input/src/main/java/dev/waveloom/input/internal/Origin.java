package dev.waveloom.input.internal;

import java.nio.file.Path;

/**
 * Where a value was given.
 *
 * @param source the file as the user named it, or the {@code --set} argument
 * @param line from 1; 0 where there is none
 * @param folder what a relative path in the value starts from
 */
public record Origin(String source, int line, Path folder) {
    /** A source that has no lines, whose paths start from the current folder. */
    public static Origin of(String source) {
        return new Origin(source, 0, Path.of("").toAbsolutePath());
    }

    /** The same source at another line. */
    public Origin at(int otherLine) {
        return new Origin(source, otherLine, folder);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
