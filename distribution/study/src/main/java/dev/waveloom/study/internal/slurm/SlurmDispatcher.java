package dev.waveloom.study.internal.slurm;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.plan.StudyPlan;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.run.StudyListener;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes a study's runs through Slurm: attaches to the arrays that are in the queue, submits the rest, and waits. */
public final class SlurmDispatcher {
    /** The pause between polls of the queue grows with the wait, to spare the cluster's controller. */
    private static final double PAUSE_SHARE = 0.1;

    private static final long MIN_PAUSE_MILLIS = 500;
    private static final long MAX_PAUSE_MILLIS = 30_000;
    private static final int MAX_FAILED_POLLS = 20;

    /** Reasons to wait that do not pass by themselves. */
    private static final Pattern STUCK = Pattern.compile("(?i).*(held|never|invalid|PerJob|BadConstraints"
            + "|Partition(Config|Down|Inactive|NodeLimit|TimeLimit)).*");

    private final StudyPlan plan;
    private final Path folder;
    private final BatchScript script;
    private final OptionalInt tasksAtOnce;
    private final SlurmCommands slurm;
    private final List<SubmittedArray> submissions = new ArrayList<>();
    private final Deque<List<PlannedRun>> unsubmitted = new ArrayDeque<>();
    private final Set<String> warned = new HashSet<>();
    private final StudyListener listener;
    private final CountDownLatch stop;

    /** For a study in a folder, until the latch opens. */
    public SlurmDispatcher(
            StudyPlan plan,
            Path folder,
            BatchScript script,
            OptionalInt tasksAtOnce,
            StudyListener listener,
            CountDownLatch stop) {
        this.listener = listener;
        this.stop = stop;
        this.plan = plan;
        this.folder = folder;
        this.script = script;
        this.tasksAtOnce = tasksAtOnce;
        this.slurm = new SlurmCommands(plan.study().slurm().options());
    }

    /** Keeps a study from running here while tasks work in its folder. */
    public static void refuseWhileQueued(StudyPlan plan, Path folder) {
        try {
            for (JobArray array : JobArray.open(folder)) {
                List<SlurmCommands.Task> live =
                        liveTasks(array, new SlurmCommands(plan.study().slurm().options()).queue());
                if (!live.isEmpty()) {
                    throw new InvalidInputException(
                            folder,
                            "a Slurm job is running this study; follow it with --slurm, or stop it with `scancel "
                                    + live.get(0).job() + "`");
                }
            }
        } catch (SlurmCommands.Failure e) {
            // The folder has been taken to a machine that cannot reach the cluster.
        }
    }

    /** Returns when each run has an outcome, or when it is stopped, which leaves the jobs alone. */
    public void run(List<PlannedRun> runs, BiConsumer<String, RunSummary> outcomes) {

        List<PlannedRun> lost = attach(runs, outcomes);
        if (!lost.isEmpty()) {
            int limit = slurm.arrayLimit();
            if (limit == 0) {
                throw refusal("this cluster allows no job arrays (its MaxArraySize is 0); leave out --slurm");
            }
            long runsPerArray = (long) limit * plan.study().slurm().runsPerTask();
            unsubmitted.addAll(Lists.partition(lost, (int) Math.min(runsPerArray, lost.size())));
            submit();
        }
        follow(outcomes);
        if (isStopped() && !liveJobs().isEmpty()) {
            submissions.forEach(submission -> submission.collectSoFar(outcomes));
            listener.detached(liveJobs());
        }
    }

    /** Takes on the live tasks of earlier commands, and returns the runs that none of them has. */
    private List<PlannedRun> attach(List<PlannedRun> runs, BiConsumer<String, RunSummary> outcomes) {
        List<JobArray> arrays = JobArray.open(folder);
        if (arrays.isEmpty()) {
            return runs;
        }
        Map<String, PlannedRun> left = new LinkedHashMap<>();
        runs.forEach(run -> left.put(run.name(), run));
        List<SlurmCommands.Task> queue;
        try {
            queue = slurm.queue();
        } catch (SlurmCommands.Failure e) {
            throw unreachable(e, "cannot tell which of the study's tasks are still in the queue");
        }
        for (JobArray array : arrays) {
            List<SlurmCommands.Task> live = liveTasks(array, queue);
            if (live.isEmpty()) {
                array.close();
            } else {
                attach(array, live, left);
            }
        }
        // A task may have ended after the folders were read, and before the queue was.
        List<PlannedRun> lost = new ArrayList<>();
        for (PlannedRun run : left.values()) {
            run.folderIn(folder)
                    .outcome()
                    .filter(RunSummary::isFinal)
                    .ifPresentOrElse(outcome -> outcomes.accept(run.name(), outcome), () -> lost.add(run));
        }
        return lost;
    }

    private void attach(JobArray array, List<SlurmCommands.Task> live, Map<String, PlannedRun> left) {
        String job = live.get(0).job();
        Map<String, String> fingerprints =
                plan.runs().collect(Collectors.toMap(PlannedRun::name, PlannedRun::fingerprint));
        List<List<Map.Entry<String, String>>> tasks = Lists.partition(
                array.entries(0, Long.MAX_VALUE, entry -> Map.entry(entry.name(), entry.fingerprint())),
                array.settings().runsPerTask());
        Map<Integer, List<PlannedRun>> awaited = new HashMap<>();
        for (SlurmCommands.Task task : live) {
            for (Map.Entry<String, String> run : tasks.get(task.index())) {
                if (!fingerprints.getOrDefault(run.getKey(), run.getValue()).equals(run.getValue())) {
                    throw new InvalidInputException(
                            folder,
                            "the run " + run.getKey() + " has changed since Slurm job " + job + " took it; stop that"
                                    + " with `scancel " + job + "` or wait for its end, and run the study again");
                }
                Optional.ofNullable(left.remove(run.getKey()))
                        .ifPresent(awaited.computeIfAbsent(task.index(), any -> new ArrayList<>())::add);
            }
        }
        submissions.add(new SubmittedArray(array, job, awaited));
        listener.announced("attached to Slurm job " + job + ", with " + Words.count(live.size(), "task") + " to go");
    }

    /** Submits arrays until Slurm refuses one. While others are in the queue, that may be a limit which passes. */
    private void submit() {
        while (!unsubmitted.isEmpty() && !isStopped()) {
            try {
                submit(unsubmitted.getFirst());
                unsubmitted.removeFirst();
            } catch (SlurmCommands.Failure e) {
                if (isStopped()) {
                    return;
                }
                if (e.isMissing()) {
                    throw unreachable(e, "cannot submit");
                }
                if (liveJobs().isEmpty()) {
                    throw refusal("Slurm refused the job: " + e.getMessage() + "; check slurm.options"
                            + (String.valueOf(e.getMessage()).contains("SubmitJob") ? ", or raise runs-per-task" : ""));
                }
                warnOnce("Slurm accepts no more jobs for now, so the rest are submitted when one has ended: "
                        + e.getMessage());
                return;
            }
        }
    }

    private void submit(List<PlannedRun> runs) throws SlurmCommands.Failure {
        List<List<PlannedRun>> tasks =
                Lists.partition(runs, plan.study().slurm().runsPerTask());
        JobArray array = JobArray.create(folder, plan, runs, script);
        List<String> options = new ArrayList<>(List.of(
                "--array=0-" + (tasks.size() - 1) + (tasksAtOnce.isPresent() ? "%" + tasksAtOnce.getAsInt() : "")));
        if (tasksAtOnce.isPresent() && !liveJobs().isEmpty()) {
            // Slurm limits each array by itself, so they take turns.
            options.add("--dependency=afterany:" + String.join(":", liveJobs()));
        }
        String name = plan.study().design().name().replaceAll("[^\\p{L}\\p{N}._-]+", "-");
        List<String> defaults =
                List.of("--job-name=waveloom-" + name, "--output=" + array.logPattern(), "--open-mode=append");
        String job;
        try {
            job = slurm.submit(array.script(), defaults, options);
        } catch (SlurmCommands.Failure e) {
            // Where the answer was cut off, Slurm may have the job all the same, and the next command looks for it.
            if (!isStopped() && !String.valueOf(e.getMessage()).contains("timed out")) {
                array.close();
            }
            throw e;
        }
        Map<Integer, List<PlannedRun>> awaited = new HashMap<>();
        tasks.forEach(task -> awaited.put(awaited.size(), task));
        submissions.add(new SubmittedArray(array, job, awaited));
        listener.announced("submitted " + Words.count(runs.size(), "run") + " as Slurm job " + job + ", in "
                + Words.count(tasks.size(), "task"));
    }

    private void follow(BiConsumer<String, RunSummary> outcomes) {
        long began = System.nanoTime();
        int failedPolls = 0;
        while (submissions.stream().anyMatch(SubmittedArray::isAwaited) || !unsubmitted.isEmpty()) {
            long pause = (long) (PAUSE_SHARE * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
            pause = Math.max(MIN_PAUSE_MILLIS, Math.min(pause, MAX_PAUSE_MILLIS));
            if (Uninterruptibles.awaitUninterruptibly(stop, pause, TimeUnit.MILLISECONDS)) {
                return;
            }
            try {
                poll(outcomes);
                failedPolls = 0;
            } catch (SlurmCommands.Failure e) {
                if (e.isMissing() || ++failedPolls == MAX_FAILED_POLLS) {
                    throw unreachable(e, "cannot follow the jobs, which keep running");
                }
                if (!isStopped()) {
                    warnOnce("cannot see the queue just now: " + e.getMessage());
                }
            }
        }
    }

    private void poll(BiConsumer<String, RunSummary> outcomes) throws SlurmCommands.Failure {
        List<SlurmCommands.Task> queue = slurm.queue();
        List<String> before = liveJobs();
        submissions.forEach(submission -> submission.collect(queue, outcomes));
        queue.stream()
                .filter(task -> task.state().equals("PENDING") && before.contains(task.job()))
                .filter(task -> STUCK.matcher(task.reason()).matches())
                .forEach(task -> warnOnce("Slurm job " + task.job() + " waits for a reason that may never pass ("
                        + task.reason() + "); `scancel " + task.job() + "` stops it"));
        if (liveJobs().size() < before.size()) {
            submit();
        }
    }

    private static List<SlurmCommands.Task> liveTasks(JobArray array, List<SlurmCommands.Task> queue) {
        return queue.stream()
                .filter(task -> task.isLive() && task.script().contains(array.name()))
                .toList();
    }

    private List<String> liveJobs() {
        return submissions.stream()
                .filter(SubmittedArray::isLive)
                .map(SubmittedArray::job)
                .toList();
    }

    private boolean isStopped() {
        return stop.getCount() == 0;
    }

    private void warnOnce(String message) {
        if (warned.add(message)) {
            listener.warned(message);
        }
    }

    private InvalidInputException refusal(String message) {
        return new InvalidInputException(List.of(plan.study().root().problem("slurm", message)));
    }

    private static InvalidInputException unreachable(SlurmCommands.Failure failure, String consequence) {
        return new InvalidInputException(
                Origin.of("--slurm"),
                consequence + ": " + failure.getMessage() + "; "
                        + (failure.isMissing()
                                ? "run this on a login node of the cluster, or leave out --slurm"
                                : "run the same command again later"));
    }
}
