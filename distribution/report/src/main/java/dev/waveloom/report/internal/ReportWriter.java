package dev.waveloom.report.internal;

import dev.waveloom.input.internal.AtomicFile;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.study.internal.results.StudyResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Writes {@code report.html} from what a run or a study has left in its folder. */
public final class ReportWriter {
    private ReportWriter() {}

    /** Writes the report whole or not at all, and returns its path. A folder that is no good for it is bad input. */
    public static Path write(Path folder, Consumer<String> progress) {
        return write(pageOf(folder, progress), folder);
    }

    private static Path write(HtmlPage page, Path folder) {
        Path file = folder.resolve(ResultFileNames.REPORT);
        try {
            AtomicFile.write(file, page::writeTo);
        } catch (IOException e) {
            throw new InvalidInputException(
                    file, "cannot be written: " + Words.cause(e) + "; check the folder and its disk space");
        }
        return file;
    }

    private static HtmlPage pageOf(Path folder, Consumer<String> progress) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(
                    folder,
                    (Files.exists(folder) ? "this is not a folder" : "there is no such folder")
                            + "; name the one that 'waveloom run' or 'waveloom study' wrote, such as results/NAME");
        }
        if (StudyResults.isIn(folder)) {
            return StudyReport.of(StudyResults.read(folder), folder);
        }
        if (RunReport.isIn(folder)) {
            RunState state = RunState.observe(folder);
            if (!state.hasEnded()) {
                (state.headline() + ". " + state.detail()).lines().forEach(progress);
            }
            return RunReport.of(folder, state);
        }
        throw new InvalidInputException(
                folder,
                "holds neither a run's " + ResultFileNames.SUMMARY + " nor a study's " + StudyResults.DESIGN
                        + "; name the folder that 'waveloom run' or 'waveloom study' wrote, such as results/NAME");
    }
}
