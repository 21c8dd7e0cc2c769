package dev.waveloom.slurm.internal;

import dev.waveloom.input.internal.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The folder of one job, under {@code slurm/} in the results of a study or a run.
 *
 * <p>Its name is unique, and Slurm shows it in the path of the script. So a later command finds the job without its
 * number, which a kill could keep from being noted, and is not misled if Slurm has given that number to another job.
 */
public record JobFolder(Path path) {
    private static final String PARENT = "slurm";
    private static final String JOB = "job-id";

    /** The next one, which is not yet created. */
    public static JobFolder next(Path results) {
        String unique = UUID.randomUUID().toString().substring(24);
        return new JobFolder(
                results.resolve(PARENT).resolve("%03d-%s".formatted(all(results).size() + 1, unique)));
    }

    /** Oldest first. */
    public static List<JobFolder> all(Path results) {
        File[] folders = results.resolve(PARENT).toFile().listFiles(File::isDirectory);
        return Arrays.stream(folders == null ? new File[0] : folders)
                .map(folder -> new JobFolder(folder.toPath()))
                .sorted(Comparator.comparing(JobFolder::name))
                .toList();
    }

    public String name() {
        return String.valueOf(path.getFileName());
    }

    /** The folder of the study or the run. */
    public Path results() {
        return path.resolveSibling("").resolveSibling("");
    }

    public Path script() {
        return path.resolve("task.sh");
    }

    /**
     * A file's path as {@code --output} takes it, for Slurm's last words. No pattern can hold a backslash, so a script
     * opens its logs by itself too.
     */
    public String pattern(String file) {
        String folder = path.toAbsolutePath().toString();
        return folder.contains("\\") ? "/dev/null" : folder.replace("%", "%%") + "/" + file;
    }

    /** The job, if sbatch's answer has been noted. */
    public Optional<JobId> job() {
        try {
            return JobId.in(Files.readString(path.resolve(JOB)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void note(JobId job) {
        try {
            AtomicFile.write(path.resolve(JOB), out -> out.write(job + "\n"));
        } catch (IOException e) {
            // The job is found by this folder's name.
        }
    }
}
