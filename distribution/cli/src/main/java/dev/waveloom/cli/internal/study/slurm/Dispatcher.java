package dev.waveloom.cli.internal.study.slurm;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.cli.internal.study.plan.PlannedRun;
import dev.waveloom.cli.internal.study.plan.StudyPlan;
import dev.waveloom.cli.internal.study.run.Outcome;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Words;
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
public final class Dispatcher {
    /** The pause between looks at the queue grows with the wait, to spare the cluster's controller. */
    private static final double PAUSE_SHARE = 0.1;

    private static final long LEAST_PAUSE_MILLIS = 500;
    private static final long MOST_PAUSE_MILLIS = 30_000;
    private static final int MOST_FAILED_LOOKS = 20;

    /** Reasons to wait that do not pass by themselves. */
    private static final Pattern STUCK = Pattern.compile("(?i).*(held|never|invalid|PerJob|BadConstraints"
            + "|Partition(Config|Down|Inactive|NodeLimit|TimeLimit)).*");

    private final StudyPlan plan;
    private final Path folder;
    private final BatchScript script;
    private final OptionalInt tasksAtOnce;
    private final Slurm slurm;
    private final List<Submission> submissions = new ArrayList<>();
    private final Deque<List<PlannedRun>> unsubmitted = new ArrayDeque<>();
    private final Set<String> warned = new HashSet<>();
    private final CountDownLatch stop = new CountDownLatch(1);

    /** For a study in a folder, with the folders of {@code --plugins}. */
    public Dispatcher(StudyPlan plan, Path folder, List<Path> plugins, OptionalInt tasksAtOnce) {
        this.plan = plan;
        this.folder = folder;
        this.script = new BatchScript(plan.study().slurm().setup(), plugins);
        this.tasksAtOnce = tasksAtOnce;
        this.slurm = new Slurm(plan.study().slurm().options());
    }

    /** Keeps a study from running here while tasks work in its folder. */
    public static void refuseWhileQueued(StudyPlan plan, Path folder) {
        try {
            for (JobArray array : JobArray.open(folder)) {
                List<Slurm.Task> live =
                        liveTasks(array, new Slurm(plan.study().slurm().options()).queue());
                if (!live.isEmpty()) {
                    throw ResultFolder.refusal(
                            folder,
                            "a Slurm job is running this study; follow it with --slurm, or stop it with `scancel "
                                    + live.get(0).job() + "`");
                }
            }
        } catch (Slurm.Failure e) {
            // The folder has been taken to a machine that cannot reach the cluster.
        }
    }

    /** Returns when each run has an outcome, or on a signal, which leaves the jobs alone. */
    public void run(List<PlannedRun> runs, BiConsumer<String, Outcome> outcomes) {
        Signals.onStop(stop::countDown);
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
            Console.note("the jobs go on; `scancel " + String.join(" ", liveJobs()) + "` stops them");
        }
    }

    /** Takes on the live tasks of earlier commands, and returns the runs that none of them has. */
    private List<PlannedRun> attach(List<PlannedRun> runs, BiConsumer<String, Outcome> outcomes) {
        List<JobArray> arrays = JobArray.open(folder);
        if (arrays.isEmpty()) {
            return runs;
        }
        Map<String, PlannedRun> left = new LinkedHashMap<>();
        runs.forEach(run -> left.put(run.name(), run));
        List<Slurm.Task> queue;
        try {
            queue = slurm.queue();
        } catch (Slurm.Failure e) {
            throw unreachable(e, "cannot tell which of the study's tasks are still in the queue");
        }
        for (JobArray array : arrays) {
            List<Slurm.Task> live = liveTasks(array, queue);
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
                    .filter(Outcome::isFinal)
                    .ifPresentOrElse(outcome -> outcomes.accept(run.name(), outcome), () -> lost.add(run));
        }
        return lost;
    }

    private void attach(JobArray array, List<Slurm.Task> live, Map<String, PlannedRun> left) {
        String job = live.get(0).job();
        Map<String, String> fingerprints =
                plan.runs().collect(Collectors.toMap(PlannedRun::name, PlannedRun::fingerprint));
        List<List<Map.Entry<String, String>>> tasks = Lists.partition(
                array.entries(0, Long.MAX_VALUE, entry -> Map.entry(entry.name(), entry.fingerprint())),
                array.settings().runsPerTask());
        Map<Integer, List<PlannedRun>> awaited = new HashMap<>();
        for (Slurm.Task task : live) {
            for (Map.Entry<String, String> run : tasks.get(task.index())) {
                if (!fingerprints.getOrDefault(run.getKey(), run.getValue()).equals(run.getValue())) {
                    throw ResultFolder.refusal(
                            folder,
                            "the run " + run.getKey() + " has changed since Slurm job " + job + " took it; stop that"
                                    + " with `scancel " + job + "` or wait for its end, and run the study again");
                }
                Optional.ofNullable(left.remove(run.getKey()))
                        .ifPresent(awaited.computeIfAbsent(task.index(), any -> new ArrayList<>())::add);
            }
        }
        submissions.add(new Submission(array, job, awaited));
        Console.result("attached to Slurm job " + job + ", with " + Words.count(live.size(), "task") + " to go");
    }

    /** Submits arrays until Slurm refuses one. While others are in the queue, that may be a limit which passes. */
    private void submit() {
        while (!unsubmitted.isEmpty() && !isStopped()) {
            try {
                submit(unsubmitted.getFirst());
                unsubmitted.removeFirst();
            } catch (Slurm.Failure e) {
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
                warnOnce("Slurm takes no more for now, and is asked again when a job has ended: " + e.getMessage());
                return;
            }
        }
    }

    private void submit(List<PlannedRun> runs) throws Slurm.Failure {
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
        } catch (Slurm.Failure e) {
            // Where the answer was cut off, Slurm may have the job all the same, and the next command looks for it.
            if (!isStopped() && !String.valueOf(e.getMessage()).contains("timed out")) {
                array.close();
            }
            throw e;
        }
        Map<Integer, List<PlannedRun>> awaited = new HashMap<>();
        tasks.forEach(task -> awaited.put(awaited.size(), task));
        submissions.add(new Submission(array, job, awaited));
        Console.result("submitted " + Words.count(runs.size(), "run") + " as Slurm job " + job + ", in "
                + Words.count(tasks.size(), "task"));
    }

    private void follow(BiConsumer<String, Outcome> outcomes) {
        long began = System.nanoTime();
        int failedLooks = 0;
        while (submissions.stream().anyMatch(Submission::isAwaited) || !unsubmitted.isEmpty()) {
            long pause = (long) (PAUSE_SHARE * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
            pause = Math.max(LEAST_PAUSE_MILLIS, Math.min(pause, MOST_PAUSE_MILLIS));
            if (Uninterruptibles.awaitUninterruptibly(stop, pause, TimeUnit.MILLISECONDS)) {
                return;
            }
            try {
                look(outcomes);
                failedLooks = 0;
            } catch (Slurm.Failure e) {
                if (e.isMissing() || ++failedLooks == MOST_FAILED_LOOKS) {
                    throw unreachable(e, "cannot follow the jobs, which go on");
                }
                if (!isStopped()) {
                    warnOnce("cannot see the queue just now: " + e.getMessage());
                }
            }
        }
    }

    private void look(BiConsumer<String, Outcome> outcomes) throws Slurm.Failure {
        List<Slurm.Task> queue = slurm.queue();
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

    private static List<Slurm.Task> liveTasks(JobArray array, List<Slurm.Task> queue) {
        return queue.stream()
                .filter(task -> task.isLive() && task.script().contains(array.name()))
                .toList();
    }

    private List<String> liveJobs() {
        return submissions.stream()
                .filter(Submission::isLive)
                .map(Submission::job)
                .toList();
    }

    private boolean isStopped() {
        return stop.getCount() == 0;
    }

    private void warnOnce(String message) {
        if (warned.add(message)) {
            Console.warn(message);
        }
    }

    private InvalidInputException refusal(String message) {
        return new InvalidInputException(List.of(plan.study().root().problem("slurm", message)));
    }

    private static InvalidInputException unreachable(Slurm.Failure failure, String consequence) {
        return new InvalidInputException(
                Origin.of("--slurm"),
                consequence + ": " + failure.getMessage() + "; "
                        + (failure.isMissing()
                                ? "run this on a login node of the cluster, or leave out --slurm"
                                : "run the same command again later"));
    }
}
