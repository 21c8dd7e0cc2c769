package dev.waveloom.study.internal.slurm;

import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobStatus;
import dev.waveloom.slurm.internal.Polling;
import dev.waveloom.slurm.internal.SlurmClient;
import dev.waveloom.slurm.internal.SlurmException;
import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.run.RunStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** A job array in the queue, and the runs that are still awaited from each of its tasks. */
final class SubmittedArray {
    private final JobArray array;
    private final JobId job;
    private final Map<Integer, List<PlannedRun>> awaited;
    private final Map<Integer, Instant> completed = new HashMap<>();
    private List<JobStatus> last = List.of();
    private boolean live = true;

    /** The array that has a job's number, with the runs to wait for by their tasks' indices. */
    SubmittedArray(JobArray array, JobId job, Map<Integer, List<PlannedRun>> awaited) {
        this.array = array;
        this.job = job;
        this.awaited = new HashMap<>(awaited);
    }

    JobId job() {
        return job;
    }

    /** Whether the queue had a task of it that has not ended, when it was last seen. */
    boolean isLive() {
        return live;
    }

    boolean isAwaited() {
        return !awaited.isEmpty();
    }

    /** Hands on the outcomes of the tasks that Slurm shows to have ended, and returns all that it shows. */
    List<JobStatus> collect(SlurmClient slurm, BiConsumer<String, RunSummary> outcomes) throws SlurmException {
        List<JobStatus> queue = live ? slurm.tasks(array.job(), awaited.keySet()) : last;
        last = queue;
        Map<Integer, JobStatus> tasks = new HashMap<>();
        queue.forEach(task -> tasks.put(task.index(), task));
        for (int index : List.copyOf(awaited.keySet())) {
            Optional<JobStatus> task = Optional.ofNullable(tasks.get(index));
            if (task.filter(JobStatus::isLive).isEmpty()) {
                collect(index, task.map(JobStatus::state).orElse(""), outcomes);
            }
        }
        live = tasks.values().stream().anyMatch(JobStatus::isLive);
        if (!live && awaited.isEmpty()) {
            array.close();
        }
        return queue;
    }

    /** Hands on the outcomes of the runs that have ended within tasks that go on. */
    void collectSoFar(BiConsumer<String, RunSummary> outcomes) {
        awaited.replaceAll((index, runs) -> withoutEnded(runs, outcomes));
    }

    private void collect(int index, String state, BiConsumer<String, RunSummary> outcomes) {
        List<PlannedRun> missing = withoutEnded(awaited.getOrDefault(index, List.of()), outcomes);
        awaited.remove(index);
        if (missing.isEmpty()) {
            return;
        }
        if (state.equals("COMPLETED")
                && completed
                        .computeIfAbsent(index, any -> Instant.now())
                        .plus(Polling.FILE_DELAY)
                        .isAfter(Instant.now())) {
            awaited.put(index, missing);
            return;
        }
        RunSummary lost = new RunSummary(
                RunStatus.FAILED, LostTaskMessage.of(job.number() + "_" + index, state, array.log(index)));
        missing.forEach(run -> outcomes.accept(run.name(), lost));
    }

    private List<PlannedRun> withoutEnded(List<PlannedRun> runs, BiConsumer<String, RunSummary> outcomes) {
        List<PlannedRun> rest = new ArrayList<>();
        for (PlannedRun run : runs) {
            outcome(run).ifPresentOrElse(outcome -> outcomes.accept(run.name(), outcome), () -> rest.add(run));
        }
        return rest;
    }

    /** A failure in the run's folder may be that of an earlier try, so it counts only if the task has noted it. */
    private Optional<RunSummary> outcome(PlannedRun run) {
        Optional<String> failure = array.failure(run.name());
        return run.folderIn(array.study())
                .outcome()
                .filter(outcome -> outcome.isFinal() || failure.equals(Optional.of(outcome.message())))
                .or(() -> failure.map(message -> new RunSummary(RunStatus.FAILED, message)));
    }
}
