package dev.waveloom.doctor.result;

import dev.waveloom.run.Result;
import java.util.List;

/** What the doctor found in the first windows of a case. Immutable, and implemented by Waveloom. */
public interface DoctorResult {
    /** The findings for each mapping and each solver, and last the strength of their coupling. */
    List<Finding> findings();

    /** How those windows went. Unless they converged, the lack of a fault proves nothing. */
    Result run();

    /** The findings that are faults. */
    default List<Finding> faults() {
        return findings().stream()
                .filter(finding -> finding.level() == Finding.Level.FAULT)
                .toList();
    }
}
