package dev.waveloom.study.internal;

import dev.waveloom.Results;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.results.StudyResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A study's folder, which one command has to itself. It replaces only files that a study has written there. */
final class StudyFolder implements AutoCloseable {
    private static final List<String> RESULTS =
            List.of(StudyResults.TABLE, StudyResults.RANKING, ResultFileNames.REPORT);

    private final Path path;
    private final Results.Lock lock;

    StudyFolder(Path path) {
        this.path = path;
        this.lock = Results.lock(path);
        try {
            refuseOthersFiles();
        } catch (InvalidInputException e) {
            lock.close();
            throw e;
        }
    }

    /** Writes the table, and removes a report and a ranking of an earlier one. */
    void write(StudyResults results) {
        try {
            if (StudyResults.isIn(path)) {
                if (StudyResults.readDesign(path).rank().isPresent()) {
                    Files.deleteIfExists(path.resolve(StudyResults.RANKING));
                }
                Files.deleteIfExists(path.resolve(ResultFileNames.REPORT));
            }
            results.write(path);
        } catch (IOException e) {
            throw Errors.cannotWrite(path.resolve(StudyResults.TABLE), e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    private void refuseOthersFiles() {
        if (Files.exists(path.resolve(ResultFileNames.SUMMARY))) {
            throw new InvalidInputException(path, "holds the results of a single run; name another folder with --out");
        }
        if (StudyResults.isIn(path)) {
            StudyResults.readDesign(path);
            return;
        }
        for (String name : RESULTS) {
            if (Files.exists(path.resolve(name))) {
                throw new InvalidInputException(
                        path.resolve(name),
                        "no study wrote this file, so it is not overwritten; move it, or name another folder with"
                                + " --out");
            }
        }
    }
}
