package dev.waveloom.slurm.internal.run;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.Plugins;
import dev.waveloom.Simulation;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import dev.waveloom.slurm.internal.JobFolder;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
import dev.waveloom.slurm.internal.run.Requeuer.Cause;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One turn of a run's job, on its first node: runs or resumes the case, and requeues the job if that is cut short. */
public final class RunJob {
    /** So many turns in a row may be cut short before they have saved anything. */
    private static final int MAX_IDLE_TURNS = 5;

    /** How long the run may go on after SIGTERM to reach a window's end. Slurm usually kills after 30 s. */
    private static final long SAVE_WAIT_SECONDS = 8;

    /** How long it may then take to stop, before the job is requeued without its answer. */
    private static final long STOP_WAIT_SECONDS = 5;

    /** Tells the plugin that calls srun that this job will use the grace time of a pre-emption to save. */
    private static final String GRACE_PROPERTY = "waveloom.slurm.uses-grace-time";

    private static final int INTERRUPTED = Status.INTERRUPTED.exitCode();

    private final RunSubmission submission;
    private final JobListener listener;
    private final JobId job;
    private final SlurmClient slurm = new SlurmClient(List.of());
    private final Requeuer requeuer;
    private final RunRequest request;
    private final Simulation simulation;
    private final CountDownLatch runEnded = new CountDownLatch(1);
    private volatile JobState state;
    private volatile boolean signalled;
    private volatile boolean outOfTime;
    private volatile boolean continues;
    private Optional<Cause> cause = Optional.empty();

    /** The job that has a folder under a run's {@code slurm/}. */
    public RunJob(Path folder, Plugins plugins, JobListener listener) {
        this.submission = new RunSubmission(new JobFolder(folder));
        this.listener = listener;
        this.job = JobId.in(System.getenv().getOrDefault("SLURM_JOB_ID", ""))
                .orElseThrow(
                        () -> new InvalidInputException(folder, "this is for a Slurm job; use `waveloom run --slurm`"));
        this.requeuer = new Requeuer(slurm, job, submission.file(RunSubmission.ERRORS));
        this.state = submission.state();
        this.request = submission.request();
        this.simulation = (state.begun() ? request.resumed() : request).simulation(plugins, results());
    }

    public Simulation simulation() {
        return simulation;
    }

    public Path results() {
        return submission.folder().results();
    }

    /**
     * Returns the exit status of this turn.
     *
     * @param summary shows the result of a run that does not go on in another turn
     */
    public int run(Listener events, Consumer<Result> summary) {
        if (state.status().isPresent()) {
            // Slurm has requeued it in its last moments. Its end has been reported, and another job may have the
            // folder.
            listener.announced("Slurm has started job " + job + " again, but that has ended");
            return state.status().getAsInt();
        }
        if (!state.nodes().isEmpty()) {
            slurm.lostNodes(job, state.nodes()).forEach(listener::warned);
        }
        note(state.nextTurn(System.getenv().getOrDefault("SLURM_JOB_NODELIST", "")));
        if (state.idleTurns() > MAX_IDLE_TURNS) {
            listener.failed("the job has been cut short " + MAX_IDLE_TURNS + " times in a row before it could save a"
                    + " window; submit it with --resume where it can run for longer");
            return INTERRUPTED;
        }
        listener.announced("Slurm job " + job + " runs on " + state.nodes());
        watchTimeLimit();
        claimGraceTime();
        Result result;
        try {
            result = simulation.listener(new Recorder(events)).run();
        } finally {
            runEnded.countDown();
        }
        if (result.status() == Status.CONVERGED || result.status() == Status.NOT_CONVERGED) {
            summary.accept(result);
            return result.status().exitCode();
        }
        return afterStop(result, summary);
    }

    /** Answers SIGTERM: gives the run a moment to save its window, and then stops it. */
    public void terminate() {
        signalled = true;
        if (state.idleTurns() == 0) {
            simulation.saveAndStop();
            if (Uninterruptibles.awaitUninterruptibly(runEnded, SAVE_WAIT_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        }
        simulation.cancel();
        if (!Uninterruptibles.awaitUninterruptibly(runEnded, STOP_WAIT_SECONDS, TimeUnit.SECONDS)) {
            endTurn(false, " within a solver's call");
        }
    }

    /** Notes the exit status for the command that follows the job, once all has been printed; unless Slurm has the last word. */
    public void exit(int status) {
        if (!continues) {
            submission.flushLogs();
            note(state.ended(status));
        }
    }

    private void watchTimeLimit() {
        TimeLimitWatch watch =
                new TimeLimitWatch(slurm, job, request.settings().table().find(RunRequest.SAVE_BEFORE));
        Thread thread = new Thread(
                () -> {
                    if (watch.await(runEnded)) {
                        outOfTime = true;
                        simulation.saveAndStop();
                    }
                },
                "waveloom-time-limit");
        thread.setDaemon(true);
        thread.start();
    }

    private void claimGraceTime() {
        try {
            System.setProperty(
                    GRACE_PROPERTY, Boolean.toString(slurm.record(job).isPreemptible()));
        } catch (SlurmException e) {
            // A pre-empted run then goes back to its last saved window.
        }
    }

    /** A run may also have failed because Slurm has ended its programs. */
    private int afterStop(Result result, Consumer<Result> summary) {
        boolean suspended = outOfTime && !signalled && result.status() == Status.INTERRUPTED;
        Cause found = endTurn(suspended, " at t = " + Words.exact(result.end()));
        if (found == Cause.NONE || found == Cause.ENDED) {
            summary.accept(result);
        }
        return found == Cause.NONE ? result.status().exitCode() : INTERRUPTED;
    }

    /** Requeues the job if it is to go on. Of the run's thread and the signal's, the first to come does that. */
    private synchronized Cause endTurn(boolean suspended, String when) {
        if (cause.isPresent()) {
            return cause.get();
        }
        Cause found = requeuer.cause(suspended);
        if (found == Cause.NONE && suspended) {
            found = Cause.TIME_LIMIT;
        }
        cause = Optional.of(found);
        continues = found != Cause.NONE;
        switch (found) {
            case NONE, ENDED -> {}
            case REQUEUED -> listener.announced("Slurm has requeued the job" + when);
            case PREEMPTION -> requeue("the job is pre-empted" + when);
            case TIME_LIMIT -> {
                if (state.idleTurns() == 0) {
                    requeue("the job's time is up" + when);
                } else {
                    continues = false;
                    listener.failed("the job's time is up" + when + ", and it has saved no window since it started, so"
                            + " it is not requeued; raise time in slurm.options");
                }
            }
        }
        if (found != Cause.TIME_LIMIT && found != Cause.PREEMPTION) {
            slurm.lostNodes(job, state.nodes()).forEach(listener::warned);
        }
        return found;
    }

    private void requeue(String why) {
        listener.announced(why + "; it requeues, to resume from the last saved window");
        try {
            requeuer.requeue();
        } catch (SlurmException e) {
            continues = false;
            listener.failed("Slurm does not requeue the job: " + e.getMessage() + "; go on with --slurm --resume");
        }
    }

    private void note(JobState changed) {
        state = changed;
        submission.note(changed);
    }

    /** Notes how far the run has come, and passes its events on. */
    private final class Recorder implements Listener {
        private final Listener events;
        private Set<String> earlierFiles = Set.of();

        Recorder(Listener events) {
            this.events = events;
        }

        @Override
        public void started(List<String> plan) {
            earlierFiles = submission.restartFiles();
            note(state.afterBeginning());
            events.started(plan);
        }

        @Override
        public void iterated(IterationReport iteration) {
            events.iterated(iteration);
        }

        @Override
        public void windowEnded(WindowReport window) {
            if (state.idleTurns() > 0 && !earlierFiles.containsAll(submission.restartFiles())) {
                note(state.afterSaving());
            }
            events.windowEnded(window);
        }

        @Override
        public void warned(String message) {
            events.warned(message);
        }
    }
}
