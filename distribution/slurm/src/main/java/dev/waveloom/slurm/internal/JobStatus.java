package dev.waveloom.slurm.internal;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A job, or one task of an array, as Slurm shows it. It stays in the queue for some minutes after its end.
 *
 * @param index 0 for a job that is no array
 * @param reason why it waits
 */
public record JobStatus(JobId job, int index, String state, String reason) {
    private static final Set<String> ENDED = Set.of(
            "COMPLETED",
            "FAILED",
            "CANCELLED",
            "TIMEOUT",
            "OUT_OF_MEMORY",
            "NODE_FAIL",
            "BOOT_FAIL",
            "DEADLINE",
            "PREEMPTED");

    /** Reasons to wait that do not pass by themselves. */
    private static final Pattern STUCK = Pattern.compile("(?i).*(held|never|invalid|PerJob|BadConstraints"
            + "|Partition(Config|Down|Inactive|NodeLimit|TimeLimit)).*");

    public boolean isLive() {
        return !ENDED.contains(state);
    }

    /** Whether it has ended in a way after which Slurm, or the job itself, may have put it back into the queue. */
    boolean mayBeRequeued() {
        return Set.of("TIMEOUT", "NODE_FAIL", "PREEMPTED").contains(state);
    }

    /** A warning, if it may wait for ever. */
    public Optional<String> whyStuck() {
        return state.equals("PENDING") && STUCK.matcher(reason).matches()
                ? Optional.of("Slurm job " + job + " waits for a reason that may never pass (" + reason + "); "
                        + job.scancel() + " stops it")
                : Optional.empty();
    }
}
