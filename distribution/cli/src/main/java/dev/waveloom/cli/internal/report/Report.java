package dev.waveloom.cli.internal.report;

import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.WholeFile;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes {@code report.html} from what a run or a study has left in its folder. */
public final class Report {
    private Report() {}

    /** Writes the report whole or not at all, and returns its path. A folder that is no good for it is bad input. */
    public static Path write(Path folder) {
        return write(pageOf(folder), folder);
    }

    /** The same for a study whose table is at hand, and need not be held twice. */
    public static Path write(StudyResults results, Path folder) {
        return write(StudyReport.of(results, folder), folder);
    }

    private static Path write(Page page, Path folder) {
        Path file = folder.resolve(ResultFolder.REPORT);
        try {
            WholeFile.write(file, page::writeTo);
        } catch (IOException e) {
            throw ResultFolder.refusal(
                    file, "cannot be written: " + Words.cause(e) + "; check the folder and its disk space");
        }
        return file;
    }

    private static Page pageOf(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw ResultFolder.refusal(
                    folder,
                    (Files.exists(folder) ? "this is not a folder" : "there is no such folder")
                            + "; name the one that 'waveloom run' or 'waveloom study' wrote, such as results/NAME");
        }
        if (StudyResults.isIn(folder)) {
            return StudyReport.of(StudyResults.read(folder), folder);
        }
        if (RunReport.isIn(folder)) {
            return RunReport.of(folder);
        }
        throw ResultFolder.refusal(
                folder,
                "holds neither a run's " + ResultFolder.SUMMARY + " nor a study's " + StudyResults.DESIGN
                        + "; name the folder that 'waveloom run' or 'waveloom study' wrote, such as results/NAME");
    }
}
