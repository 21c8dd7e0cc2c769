package dev.waveloom.precice;

import java.util.List;

/**
 * The case that equals a configuration of preCICE.
 *
 * @param text the case file, for {@link dev.waveloom.Simulation#ofText}
 * @param warnings what it does not do as the configuration did, each with its file and line
 */
public record ImportedCase(String text, List<String> warnings) {}
