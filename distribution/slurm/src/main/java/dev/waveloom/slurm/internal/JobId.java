package dev.waveloom.slurm.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A job as {@code sbatch --parsable} names it.
 *
 * @param cluster empty unless sbatch has named one; the number means another job on any other
 */
public record JobId(String number, String cluster) {
    private static final Pattern ANSWER =
            Pattern.compile("(?m)^(?:Submitted batch job )?(\\d+)(?:(?:;| on cluster )(\\S+))?$");

    /** The job in an answer of sbatch, or in the text of {@link #toString}. */
    public static Optional<JobId> in(String text) {
        return ANSWER.matcher(text)
                .results()
                .findFirst()
                .map(id -> new JobId(id.group(1), id.group(2) == null ? "" : id.group(2)));
    }

    /** The command that cancels some jobs, in backticks. */
    public static String scancel(List<JobId> jobs) {
        return jobs.stream()
                .map(JobId::cluster)
                .distinct()
                .map(cluster -> jobs.stream()
                        .filter(job -> job.cluster.equals(cluster))
                        .map(JobId::number)
                        .collect(Collectors.joining(
                                " ", "scancel " + (cluster.isEmpty() ? "" : "--clusters=" + cluster + " "), "")))
                .collect(Collectors.joining("; ", "`", "`"));
    }

    public String scancel() {
        return scancel(List.of(this));
    }

    @Override
    public String toString() {
        return cluster.isEmpty() ? number : number + ";" + cluster;
    }
}
