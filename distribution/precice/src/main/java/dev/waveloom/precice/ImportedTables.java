package dev.waveloom.precice;

import dev.waveloom.run.Located;
import java.util.List;
import java.util.Map;

/**
 * A configuration of preCICE, read as a case. Not part of the API.
 *
 * @param tables the case, for {@link dev.waveloom.Simulation#of}; its paths start from the configuration's folder
 * @param warnings what it does not do as the configuration did, each with its file and line
 * @param remarks what is carried over, but done in Waveloom's own way
 * @param exchangeDirectories for each participant, the {@code exchange-directory} of its {@code m2n}, which preCICE
 *     takes relative to the folder that the program runs in
 */
public record ImportedTables(
        Located tables, List<String> warnings, List<String> remarks, Map<String, String> exchangeDirectories) {}
