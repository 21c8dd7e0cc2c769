package dev.waveloom.study.internal.file;

import dev.waveloom.api.Option;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.slurm.internal.JobSettings;
import java.util.List;
import java.util.Set;

/**
 * A study's {@code [slurm]} table.
 *
 * @param options arguments of {@code sbatch}
 * @param setup shell commands that each task runs first
 */
public record SlurmSettings(List<String> options, List<String> setup, int runsPerTask) {
    private static final Option<Integer> RUNS_PER_TASK = Option.integer(
                    "runs-per-task", "Runs in each task of the array")
            .atLeast(1)
            .withDefault(1);

    static SlurmSettings read(Section section, Problems problems) {
        JobSettings job = JobSettings.read(section, RUNS_PER_TASK, Set.of(), problems);
        return new SlurmSettings(job.options(), job.setup(), job.table().get(RUNS_PER_TASK));
    }
}
