package dev.waveloom.report;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.report.internal.ReportWriter;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InputProblem;
import java.nio.file.Path;
import java.util.function.Consumer;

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
        return write(folder, line -> {});
    }

    /**
     * The same, and for a run that has not ended it tells a listener, in lines for people, whether that is still going, how
     * far it is, the time left, and which solver it waits for. To learn that it watches the folder for some seconds. Not
     * part of the API.
     */
    public static Path write(Path folder, Consumer<String> progress) {
        try {
            return ReportWriter.write(folder, progress);
        } catch (InvalidInputException e) {
            throw new BadInputException(e.problems(InputProblem::new));
        }
    }
}
