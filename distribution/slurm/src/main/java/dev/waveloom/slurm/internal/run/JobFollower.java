package dev.waveloom.slurm.internal.run;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.run.Settings;
import dev.waveloom.run.Status;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobLog;
import dev.waveloom.slurm.internal.JobStatus;
import dev.waveloom.slurm.internal.Polling;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Shows a run's job through all its turns: what it prints, how far it is, and why it waits or has ended. */
final class JobFollower {
    /** Between two looks at the job's files. */
    private static final long PAUSE_MILLIS = 500;

    private static final String WARNING = "warning: ";

    private final RunSubmission submission;
    private final SlurmClient slurm;
    private final JobListener listener;
    private final WindowsTable windows;
    private final JobLog output;
    private final JobLog errors;
    private final Polling polling = new Polling();
    private final Set<String> warned = new HashSet<>();
    private Optional<JobId> job;
    private JobState state = JobState.WAITING;
    private String lastSeen = "";
    private Optional<Instant> ended = Optional.empty();

    JobFollower(RunSubmission submission, SlurmClient slurm, Settings settings, JobListener listener) {
        this.submission = submission;
        this.slurm = slurm;
        this.listener = listener;
        this.windows = new WindowsTable(submission.folder().results(), settings);
        this.output = new JobLog(submission.file(RunSubmission.OUTPUT));
        this.errors = new JobLog(submission.file(RunSubmission.ERRORS));
        this.job = submission.folder().job();
    }

    /** Returns the run's exit status; or that of an interruption once the latch opens, which leaves the job alone. */
    int follow(CountDownLatch detached) {
        Instant due = Instant.now();
        do {
            readFiles();
            OptionalInt status = state.status();
            if (status.isEmpty() && !Instant.now().isBefore(due)) {
                status = poll(detached);
                due = Instant.now().plusMillis(polling.pauseMillis());
            }
            if (status.isPresent()) {
                submission.close();
                return status.getAsInt();
            }
        } while (!Uninterruptibles.awaitUninterruptibly(detached, PAUSE_MILLIS, TimeUnit.MILLISECONDS));
        listener.noted("the job goes on; the same command attaches again, and "
                + job.map(JobId::scancel).orElse("scancel") + " stops it");
        return Status.INTERRUPTED.exitCode();
    }

    /** The state first, since the job notes its status after its last words. */
    private void readFiles() {
        try {
            state = submission.state();
        } catch (InvalidInputException e) {
            // On a network file system, a file that is being replaced may fail to open. The queue still tells the end.
        }
        if (state.begun() && state.status().isEmpty()) {
            windows.report(listener);
        }
        for (String line : errors.newLines()) {
            // Each turn repeats the run's warnings.
            if (line.startsWith(WARNING)) {
                warnOnce(line.substring(WARNING.length()));
            } else if (!JobLog.endIn(List.of(line)).equals("REQUEUED")) { // Slurm calls that an error.
                listener.noted(line);
            }
        }
        output.newLines().forEach(listener::announced);
    }

    private OptionalInt poll(CountDownLatch detached) {
        Optional<JobStatus> found;
        try {
            found = slurm.tasks(submission.folder(), Set.of(0)).stream().findAny();
            polling.succeeded();
        } catch (SlurmException e) {
            if (polling.givesUpAfter(e)) {
                throw e.unreachable("cannot follow the job, which keeps running");
            }
            if (detached.getCount() > 0) {
                warnOnce("cannot see the queue just now: " + e.getMessage());
            }
            return OptionalInt.empty();
        }
        job = found.map(JobStatus::job).or(() -> job);
        String seen = found.map(JobStatus::state).orElse("");
        readFiles();
        if (!seen.equals(lastSeen) && !seen.equals("RUNNING") && !state.nodes().isEmpty()) {
            job.ifPresent(id -> slurm.lostNodes(id, state.nodes()).forEach(this::warnOnce));
        }
        if (!seen.equals(lastSeen) && seen.equals("PENDING")) {
            listener.queued();
        }
        lastSeen = seen;
        found.flatMap(JobStatus::whyStuck).ifPresent(this::warnOnce);
        return state.status().isPresent() || found.filter(JobStatus::isLive).isPresent() ? state.status() : lost(seen);
    }

    /** The status of a job that has ended, and has noted none. */
    private OptionalInt lost(String seen) {
        ended = ended.or(() -> Optional.of(Instant.now()));
        Path log = submission.file(RunSubmission.ERRORS);
        // A job that is cancelled while it waits may leave the queue at once, and has no log.
        String end = !seen.isEmpty() ? seen : Files.exists(log) ? JobLog.endIn(JobLog.tail(log, 10)) : "CANCELLED";
        // Slurm may also have forgotten how it ended, where it keeps no accounts.
        boolean mayHaveNoted = end.equals("COMPLETED")
                || ((end.equals("FAILED") || end.isEmpty()) && !state.nodes().isEmpty());
        if (mayHaveNoted && ended.orElseThrow().plus(Polling.FILE_DELAY).isAfter(Instant.now())) {
            return OptionalInt.empty();
        }
        String resume = state.begun() ? "; go on with --slurm --resume" : "; submit it again";
        listener.failed("Slurm job " + job.map(id -> id + " ").orElse("")
                + switch (end) {
                    case "CANCELLED" -> "was cancelled" + resume;
                    case "TIMEOUT" -> "reached its time limit; raise time in slurm.options";
                    case "OUT_OF_MEMORY" -> "ran out of memory; raise mem in slurm.options";
                    case "NODE_FAIL", "BOOT_FAIL" -> "has lost a node" + resume;
                    case "PREEMPTED", "DEADLINE" ->
                        "was ended by Slurm (" + end.toLowerCase(Locale.ROOT) + ")" + resume;
                    default ->
                        Files.exists(log)
                                ? "ended before the run did; see " + log
                                : "left no log; the nodes must be able to write to "
                                        + submission.folder().path();
                });
        boolean stopped =
                Set.of("CANCELLED", "TIMEOUT", "PREEMPTED", "DEADLINE").contains(end);
        return OptionalInt.of((stopped ? Status.INTERRUPTED : Status.FAILED).exitCode());
    }

    private void warnOnce(String message) {
        if (warned.add(message)) {
            listener.warned(message);
        }
    }
}
