package dev.waveloom.run;

import java.io.Serializable;

/**
 * One thing that is wrong with the input.
 *
 * @param source the file as the user named it, or else the flag or override that gave the value; empty where there
 *     is none
 * @param line from 1; 0 where there is none
 * @param key the dotted key at fault; empty where there is none
 * @param message what is wrong, and the remedy
 */
public record InputProblem(String source, int line, String key, String message) implements Serializable {
    /** The problem as the command line prints it: {@code source:line: key: message}. */
    @Override
    public String toString() {
        String place = source + (line > 0 ? ":" + line : "");
        return (place.isEmpty() ? "" : place + ": ") + (key.isEmpty() ? "" : key + ": ") + message;
    }
}
