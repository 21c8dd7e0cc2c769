package dev.waveloom.slurm.internal.run;

import dev.waveloom.Plugins;
import dev.waveloom.Simulation;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import dev.waveloom.run.Status;
import dev.waveloom.slurm.internal.BatchScript;
import dev.waveloom.slurm.internal.Distribution;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobSettings;
import dev.waveloom.slurm.internal.JobStatus;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;

/** Takes one run through Slurm: attaches to its job or submits one, and follows that. */
public final class SlurmRun {
    private final RunRequest request;
    private final Path out;
    private final JobListener listener;
    private final JobSettings job;
    private final SlurmClient slurm;
    private final Simulation simulation;
    private final Settings settings;
    private final CountDownLatch detached = new CountDownLatch(1);

    /** Reads the case, and throws its bad input. */
    public SlurmRun(RunRequest request, Path out, Plugins plugins, JobListener listener) {
        this.request = request;
        this.out = out;
        this.listener = listener;
        this.simulation = request.simulation(plugins, out);
        this.settings = simulation.settings();
        this.job = request.settings();
        this.slurm = new SlurmClient(job.options());
    }

    /** Keeps a run from starting here while a job is to work in its folder. One that has ended is forgotten. */
    public static void refuseWhileQueued(Path out) {
        try {
            for (RunSubmission submission : RunSubmission.open(out)) {
                Optional<JobId> live = live(submission, new SlurmClient(List.of()));
                if (live.isPresent()) {
                    throw new InvalidInputException(
                            out,
                            "Slurm job " + live.get() + " runs in this folder; follow it with --slurm, or stop it with "
                                    + live.get().scancel());
                }
                submission.close();
            }
        } catch (SlurmException e) {
            // The folder has been taken to a machine that cannot reach the cluster.
        }
    }

    /** The job that waits in the queue to work in a folder, if there is one and Slurm can be asked. */
    public static Optional<JobId> waitingJob(Path out) {
        try {
            for (RunSubmission submission : RunSubmission.open(out)) {
                for (JobStatus task : new SlurmClient(List.of()).tasks(submission.folder(), Set.of(0))) {
                    if (task.state().equals("PENDING")) {
                        return Optional.of(task.job());
                    }
                }
            }
        } catch (SlurmException e) {
            // As above.
        }
        return Optional.empty();
    }

    /**
     * Returns the run's exit status, or that of an interruption once it is detached.
     *
     * @param name the case's
     * @param pluginFolders those of {@code --plugins}
     * @param onJob called before a job is submitted or followed; until then there is nothing to detach from
     */
    @SuppressWarnings("try") // The lock is only to be held.
    public int run(String name, Distribution distribution, List<Path> pluginFolders, Runnable onJob) {
        RunSubmission submission;
        try (FileChannel lock = lock()) {
            Optional<RunSubmission> earlier = attach();
            if (earlier.isEmpty()) {
                checkRestart();
            }
            onJob.run();
            submission =
                    earlier.orElseGet(() -> submit(name, new BatchScript(job.setup(), distribution, pluginFolders)));
        } catch (IOException e) {
            throw new InvalidInputException(
                    out, "cannot write results here: " + Words.cause(e) + "; name another folder with --out");
        }
        return new JobFollower(submission, slurm, settings, listener).follow(detached);
    }

    /** Stops following, from any thread. The job goes on. */
    public void detach() {
        detached.countDown();
    }

    /** Two commands at once would else submit two jobs. */
    private FileChannel lock() throws IOException {
        Path file = Files.createDirectories(out.resolve("slurm")).resolve(".lock");
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            channel.lock();
        } catch (IOException e) {
            // Some cluster file systems have no locks.
        }
        return channel;
    }

    /** The job of an earlier command, if that is in the queue, or has ended the same run while nobody followed it. */
    private Optional<RunSubmission> attach() {
        for (RunSubmission earlier : RunSubmission.open(out)) {
            Optional<JobId> live;
            try {
                live = live(earlier, slurm);
            } catch (SlurmException e) {
                throw e.unreachable("cannot tell whether the run's job is still in the queue");
            }
            RunRequest submitted = earlier.request();
            boolean same = request.hasSameCase(submitted);
            if (live.isPresent()) {
                if (!same) {
                    throw new InvalidInputException(
                            out,
                            "the case has changed since Slurm job " + live.get() + " took it; stop that with "
                                    + live.get().scancel() + ", or name another folder with --out; "
                                    + earlier.file(RunSubmission.OUTPUT) + " shows how it goes");
                }
                if (!submitted
                        .table()
                        .node()
                        .plain()
                        .equals(request.table().node().plain())) {
                    listener.warned("the job keeps the [slurm] table that it was submitted with");
                }
                listener.announced("attached to Slurm job " + live.get());
                return Optional.of(earlier);
            }
            int status = earlier.state().status().orElse(Status.INTERRUPTED.exitCode());
            // With no flag, a new job would replace results that nobody has seen.
            boolean asksForNoOther = request.start() == submitted.start() || request.start() == RunRequest.Start.FRESH;
            if (same && asksForNoOther && status != Status.INTERRUPTED.exitCode()) {
                listener.announced("the run's Slurm job has ended meanwhile; the next command submits a new one");
                return Optional.of(earlier);
            }
            earlier.close();
        }
        return Optional.empty();
    }

    private void checkRestart() {
        Set<String> programs = settings.table("solvers").entrySet().stream()
                .filter(solver -> solver.getValue() instanceof Map<?, ?> table && "process".equals(table.get("type")))
                .map(solver -> "solver '" + solver.getKey() + "'")
                .collect(Collectors.toSet());
        String consequence = "this run cannot restart, and must end within one time limit";
        for (String obstacle : simulation.checkRestart()) {
            listener.warned(
                    programs.contains(obstacle)
                            ? "no file in the command of " + obstacle + " has the call enable_restart; unless its"
                                    + " program makes that call elsewhere, " + consequence
                            : obstacle + " cannot save its state, so " + consequence);
        }
        if (job.options().contains("--no-requeue")) {
            listener.warned("with no-requeue in slurm.options, the run stops at its time limit; go on from there with"
                    + " --slurm --resume");
        }
    }

    private RunSubmission submit(String name, BatchScript script) {
        RunSubmission submission = RunSubmission.create(out, request, script);
        List<String> size = JobSize.options(settings.table("solvers"), job.options(), slurm.cpusPerCore());
        List<String> defaults = new ArrayList<>(List.of(JobSettings.jobName(name), "--requeue"));
        defaults.addAll(size);
        List<String> logs = List.of(
                "--output=" + submission.folder().pattern(RunSubmission.OUTPUT),
                "--error=" + submission.folder().pattern(RunSubmission.ERRORS),
                "--open-mode=append");
        String sized = size.isEmpty() ? "" : ", with " + String.join(" ", size);
        try {
            listener.announced("submitted as Slurm job " + slurm.submit(submission.folder(), defaults, logs) + sized);
            return submission;
        } catch (SlurmException e) {
            // Where the answer was cut off, Slurm may have the job all the same, and the next command looks for it.
            if (detached.getCount() == 0 || e.says("timed out")) {
                throw e.unreachable("cannot tell whether Slurm has taken the job");
            }
            submission.close();
            throw e.isMissing()
                    ? e.unreachable("cannot submit")
                    : new InvalidInputException(List.of(request.table()
                            .problem("Slurm refused the job" + sized + ": " + e.getMessage() + "; check slurm.options"
                                    + (size.isEmpty() ? "" : " and the solvers' resources"))));
        }
    }

    private static Optional<JobId> live(RunSubmission submission, SlurmClient slurm) throws SlurmException {
        return slurm.tasks(submission.folder(), Set.of(0)).stream()
                .filter(JobStatus::isLive)
                .map(JobStatus::job)
                .findAny();
    }
}
