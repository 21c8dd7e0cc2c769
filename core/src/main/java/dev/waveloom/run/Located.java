package dev.waveloom.run;

import java.nio.file.Path;

/**
 * A value of a case, with the place where it was written. A program that builds cases from files of its own passes
 * these, so that errors name its files and lines.
 *
 * @param value a text, number, boolean or path; or a list or map of such values, any of which may have its own place
 * @param source the file's name, for messages
 * @param line from 1; 0 where there is none
 * @param folder the folder that a relative path in the value starts from
 */
public record Located(Object value, String source, int line, Path folder) {}
