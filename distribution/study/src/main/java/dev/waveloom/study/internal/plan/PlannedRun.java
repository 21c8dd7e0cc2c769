package dev.waveloom.study.internal.plan;

import dev.waveloom.study.internal.run.RunFolder;
import dev.waveloom.study.internal.run.RunSummary;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One run of a study: a row, or the reference of some rows.
 *
 * @param name its folder under {@code runs/}
 * @param point its place on the grid; for a reference, that of one of its rows
 * @param fingerprint of all that its results depend on; empty if it cannot start
 * @param reference the name of the run that its error is measured against
 * @param obstacle its outcome, if it cannot start
 */
public record PlannedRun(
        String name,
        int point,
        boolean isReference,
        String fingerprint,
        Optional<String> reference,
        Optional<RunSummary> obstacle) {

    /** Its folder within a study's. */
    public RunFolder folderIn(Path study) {
        return RunFolder.in(study, name, fingerprint);
    }

    PlannedRun against(Optional<String> otherReference) {
        return new PlannedRun(name, point, isReference, fingerprint, otherReference, obstacle);
    }

    PlannedRun named(String other) {
        return new PlannedRun(other, point, isReference, fingerprint, reference, obstacle);
    }
}
