package dev.waveloom.study.internal.slurm;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.slurm.internal.BatchScript;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobSettings;
import dev.waveloom.slurm.internal.JobStatus;
import dev.waveloom.slurm.internal.Polling;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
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
import java.util.stream.Collectors;

/** Takes a study's runs through Slurm: attaches to the arrays that are in the queue, submits the rest, and waits. */
public final class SlurmDispatcher {
    private final StudyPlan plan;
    private final Path folder;
    private final BatchScript script;
    private final OptionalInt tasksAtOnce;
    private final SlurmClient slurm;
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
        this.slurm = new SlurmClient(plan.study().slurm().options());
    }

    /** Keeps a study from running here while tasks work in its folder. */
    public static void refuseWhileQueued(StudyPlan plan, Path folder) {
        try {
            for (JobArray array : JobArray.open(folder)) {
                List<JobStatus> live =
                        liveTasks(array, new SlurmClient(plan.study().slurm().options()));
                if (!live.isEmpty()) {
                    throw new InvalidInputException(
                            folder,
                            "a Slurm job is running this study; follow it with --slurm, or stop it with "
                                    + live.get(0).job().scancel());
                }
            }
        } catch (SlurmException e) {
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
            listener.detached(liveJobs().stream().map(JobId::toString).toList());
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
        for (JobArray array : arrays) {
            List<JobStatus> live;
            try {
                live = liveTasks(array, slurm);
            } catch (SlurmException e) {
                throw e.unreachable("cannot tell which of the study's tasks are still in the queue");
            }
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

    private void attach(JobArray array, List<JobStatus> live, Map<String, PlannedRun> left) {
        JobId job = live.get(0).job();
        Map<String, String> fingerprints =
                plan.runs().collect(Collectors.toMap(PlannedRun::name, PlannedRun::fingerprint));
        List<List<Map.Entry<String, String>>> tasks = Lists.partition(
                array.entries(0, Long.MAX_VALUE, entry -> Map.entry(entry.name(), entry.fingerprint())),
                array.settings().runsPerTask());
        Map<Integer, List<PlannedRun>> awaited = new HashMap<>();
        for (JobStatus task : live) {
            for (Map.Entry<String, String> run : tasks.get(task.index())) {
                if (!fingerprints.getOrDefault(run.getKey(), run.getValue()).equals(run.getValue())) {
                    throw new InvalidInputException(
                            folder,
                            "the run " + run.getKey() + " has changed since Slurm job " + job + " took it; stop that"
                                    + " with " + job.scancel() + " or wait for its end, and run the study again");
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
            } catch (SlurmException e) {
                if (isStopped()) {
                    return;
                }
                if (e.isMissing()) {
                    throw e.unreachable("cannot submit");
                }
                if (liveJobs().isEmpty()) {
                    throw refusal("Slurm refused the job: " + e.getMessage() + "; check slurm.options"
                            + (e.says("SubmitJob") ? ", or raise runs-per-task" : ""));
                }
                warnOnce("Slurm accepts no more jobs for now, so the rest are submitted when one has ended: "
                        + e.getMessage());
                return;
            }
        }
    }

    private void submit(List<PlannedRun> runs) throws SlurmException {
        List<List<PlannedRun>> tasks =
                Lists.partition(runs, plan.study().slurm().runsPerTask());
        JobArray array = JobArray.create(folder, plan, runs, script);
        List<String> options = new ArrayList<>(List.of(
                "--array=0-" + (tasks.size() - 1) + (tasksAtOnce.isPresent() ? "%" + tasksAtOnce.getAsInt() : "")));
        if (tasksAtOnce.isPresent() && !liveJobs().isEmpty()) {
            // Slurm limits each array by itself, so they take turns.
            options.add("--dependency=afterany:"
                    + liveJobs().stream().map(JobId::number).collect(Collectors.joining(":")));
        }
        List<String> defaults = List.of(
                JobSettings.jobName(plan.study().design().name()),
                "--output=" + array.job().pattern("task-%a.log"),
                "--open-mode=append");
        JobId job;
        try {
            job = slurm.submit(array.job(), defaults, options);
        } catch (SlurmException e) {
            // Where the answer was cut off, Slurm may have the job all the same, and the next command looks for it.
            if (!isStopped() && !e.says("timed out")) {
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
        Polling polling = new Polling();
        while (submissions.stream().anyMatch(SubmittedArray::isAwaited) || !unsubmitted.isEmpty()) {
            if (Uninterruptibles.awaitUninterruptibly(stop, polling.pauseMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
            try {
                poll(outcomes);
                polling.succeeded();
            } catch (SlurmException e) {
                if (polling.givesUpAfter(e)) {
                    throw e.unreachable("cannot follow the jobs, which keep running");
                }
                if (!isStopped()) {
                    warnOnce("cannot see the queue just now: " + e.getMessage());
                }
            }
        }
    }

    private void poll(BiConsumer<String, RunSummary> outcomes) throws SlurmException {
        for (SubmittedArray submission : List.copyOf(submissions)) {
            boolean wasLive = submission.isLive();
            submission.collect(slurm, outcomes).forEach(task -> task.whyStuck().ifPresent(this::warnOnce));
            if (wasLive && !submission.isLive()) {
                submit();
            }
        }
    }

    private static List<JobStatus> liveTasks(JobArray array, SlurmClient slurm) throws SlurmException {
        return slurm.tasks(array.job(), array.tasks()).stream()
                .filter(JobStatus::isLive)
                .toList();
    }

    private List<JobId> liveJobs() {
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
}
