package dev.waveloom.precice;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.precice.internal.ConfigTranslator;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InputProblem;
import dev.waveloom.run.Located;
import java.nio.file.Path;

/** Does what {@code waveloom import} does. */
public final class PreciceImporter {
    private PreciceImporter() {}

    /**
     * Translates a {@code precice-config.xml} of preCICE 1, 2 or 3. The case still lacks each solver's {@code command}.
     *
     * @throws BadInputException if the file cannot be read, or no case can do what it asks
     */
    public static ImportedCase translate(Path configuration) {
        try {
            ConfigTranslator.Result result = ConfigTranslator.translate(configuration);
            return new ImportedCase(result.text(), result.warnings());
        } catch (InvalidInputException e) {
            throw new BadInputException(e.problems(InputProblem::new));
        }
    }

    /**
     * Reads a configuration as a case whose errors name the configuration's lines, as {@code waveloom run
     * precice-config.xml} does. Not part of the API.
     *
     * @throws BadInputException if the file cannot be read, or no case can do what it asks
     */
    public static ImportedTables read(Path configuration) {
        try {
            ConfigTranslator.Result result = ConfigTranslator.translate(configuration);
            return new ImportedTables(
                    result.tables().get().convert(Located::new),
                    result.warnings(),
                    result.remarks(),
                    result.exchangeDirectories());
        } catch (InvalidInputException e) {
            throw new BadInputException(e.problems(InputProblem::new));
        }
    }
}
