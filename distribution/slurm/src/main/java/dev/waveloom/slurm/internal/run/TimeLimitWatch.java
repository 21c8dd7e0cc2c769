package dev.waveloom.slurm.internal.run;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobRecord;
import dev.waveloom.slurm.internal.Polling;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Tells a job that its time is nearly up, or that it is being pre-empted. It asks the controller, since the limit may
 * be changed, and since Slurm's own warning signal may come up to a minute early.
 */
record TimeLimitWatch(SlurmClient slurm, JobId job, Optional<Integer> saveBefore) {
    private static final long LIMIT_PER_MARGIN = 5;
    private static final long MIN_MARGIN_SECONDS = 15;
    private static final long MAX_MARGIN_SECONDS = 600;

    /** Returns true when the run is to save and stop, or false once the latch opens. */
    boolean await(CountDownLatch ended) {
        Polling polling = new Polling();
        long due = Long.MAX_VALUE;
        long pause;
        do {
            try {
                due = due(slurm.record(job));
            } catch (SlurmException e) {
                // The limit is the last that was known.
            }
            long left = due - Instant.now().getEpochSecond();
            if (left <= 0) {
                return true;
            }
            pause = Math.min(polling.pauseMillis(), TimeUnit.SECONDS.toMillis(left));
        } while (!Uninterruptibles.awaitUninterruptibly(ended, pause, TimeUnit.MILLISECONDS));
        return false;
    }

    /** In seconds since 1970. */
    private long due(JobRecord record) {
        if (record.isPreempted()) {
            return 0;
        }
        if (record.number("EndTime").isEmpty()) {
            return Long.MAX_VALUE;
        }
        long end = record.number("EndTime").getAsLong();
        long share = (end - record.number("StartTime").orElse(end)) / LIMIT_PER_MARGIN;
        return end
                - saveBefore
                        .map(Long::valueOf)
                        .orElse(Math.max(MIN_MARGIN_SECONDS, Math.min(share, MAX_MARGIN_SECONDS)));
    }
}
