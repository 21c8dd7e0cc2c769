package dev.waveloom.slurm.internal.run;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobLog;
import dev.waveloom.slurm.internal.JobRecord;
import dev.waveloom.slurm.internal.Polling;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Finds out, within a job, what is ending its turn, and puts it back into the queue. */
final class Requeuer {
    private static final int MAX_TRIES = 3;

    /** What is ending a turn. */
    enum Cause {
        /** Slurm lets the job run. */
        NONE,
        TIME_LIMIT,
        PREEMPTION,
        /** Slurm has requeued the job by itself: for a lost node, for another job, or on request. */
        REQUEUED,
        /** Slurm is ending the job for good, as scancel has it do. */
        ENDED
    }

    private final SlurmClient slurm;
    private final JobId job;
    private final JobLog log;
    private final long restarts = Long.parseLong(System.getenv().getOrDefault("SLURM_RESTART_COUNT", "0"));

    /** Made as the turn begins, so that Slurm's last words of earlier turns do not count. */
    Requeuer(SlurmClient slurm, JobId job, Path log) {
        this.slurm = slurm;
        this.job = job;
        this.log = JobLog.fromEnd(log);
    }

    /**
     * The controller shows any job that it is ending as COMPLETING, so only Slurm's last words in the log tell a
     * cancelled one from the others.
     *
     * @param patient whether to wait for a controller that does not answer
     */
    Cause cause(boolean patient) {
        Optional<JobRecord> record = record(patient);
        if (record.filter(this::isRequeued).isPresent()) {
            return Cause.REQUEUED;
        }
        return switch (JobLog.endIn(log.newLines())) {
            case "TIMEOUT" -> Cause.TIME_LIMIT;
            case "PREEMPTED" -> Cause.PREEMPTION;
            case "REQUEUED" -> Cause.REQUEUED;
            case "CANCELLED", "NODE_FAIL" -> Cause.ENDED;
            default -> record.map(Requeuer::causeIn).orElse(Cause.NONE);
        };
    }

    /** Slurm then ends every process of the job, which may catch the very command that asked for it. */
    void requeue() throws SlurmException {
        for (int tries = 1; ; tries++) {
            try {
                slurm.requeue(job);
                return;
            } catch (SlurmException e) {
                Optional<JobRecord> record = record(true);
                if (record.filter(this::isRequeued).isPresent()) {
                    return;
                }
                // Slurm would also requeue a job that has been cancelled meanwhile.
                if (tries == MAX_TRIES || record.filter(JobRecord::isRunning).isEmpty()) {
                    throw e;
                }
            }
        }
    }

    /** Slurm ends a job up to a minute after its limit, and meanwhile starts none of its steps. */
    private static Cause causeIn(JobRecord record) {
        if (!record.isRunning()) {
            return Cause.ENDED;
        }
        if (record.isPreempted()) {
            return Cause.PREEMPTION;
        }
        return record.number("EndTime").orElse(Long.MAX_VALUE) <= Instant.now().getEpochSecond()
                ? Cause.TIME_LIMIT
                : Cause.NONE;
    }

    private boolean isRequeued(JobRecord record) {
        return record.number("Restarts").orElse(0) > restarts;
    }

    private Optional<JobRecord> record(boolean patient) {
        Polling polling = new Polling();
        for (int tries = 1; ; tries++) {
            try {
                return Optional.of(slurm.record(job));
            } catch (SlurmException e) {
                if (polling.givesUpAfter(e) || (!patient && tries == MAX_TRIES)) {
                    return Optional.empty();
                }
                Uninterruptibles.sleepUninterruptibly(polling.pauseMillis(), TimeUnit.MILLISECONDS);
            }
        }
    }
}
