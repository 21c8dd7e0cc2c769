package dev.waveloom.report;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.report.internal.ReportWriter;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InputProblem;
import java.nio.file.Path;

/** Does what {@code waveloom report} does. */
public final class Report {
    private Report() {}

    /**
     * Writes {@code report.html} into the folder of a run or a study, whole or not at all. It is one file that works offline.
     *
     * @return the path of the report
     * @throws BadInputException if the folder holds no results that can be read, or cannot be written
     */
    public static Path write(Path folder) {
        try {
            return ReportWriter.write(folder);
        } catch (InvalidInputException e) {
            throw new BadInputException(e.problems(InputProblem::new));
        }
    }
}
