package dev.waveloom.study.internal.slurm;

import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.run.RunStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** A job array in the queue, and the runs that are still awaited from each of its tasks. */
final class SubmittedArray {
    /** How long a network file system may hide what a node has written. */
    private static final Duration FILE_DELAY = Duration.ofSeconds(60);

    private final JobArray array;
    private final String job;
    private final Map<Integer, List<PlannedRun>> awaited;
    private final Map<Integer, Instant> completed = new HashMap<>();
    private boolean live = true;

    /** The array that has a job's number, with the runs to wait for by their tasks' indices. */
    SubmittedArray(JobArray array, String job, Map<Integer, List<PlannedRun>> awaited) {
        this.array = array;
        this.job = job;
        this.awaited = new HashMap<>(awaited);
    }

    String job() {
        return job;
    }

    /** Whether the queue had a task of it that has not ended, when it was last seen. */
    boolean isLive() {
        return live;
    }

    boolean isAwaited() {
        return !awaited.isEmpty();
    }

    /** Hands on the outcomes of the tasks that the queue shows to have ended. */
    void collect(List<SlurmCommands.Task> queue, BiConsumer<String, RunSummary> outcomes) {
        Map<Integer, SlurmCommands.Task> tasks = new HashMap<>();
        queue.stream().filter(task -> task.job().equals(job)).forEach(task -> tasks.put(task.index(), task));
        for (int index : List.copyOf(awaited.keySet())) {
            Optional<SlurmCommands.Task> task = Optional.ofNullable(tasks.get(index));
            if (task.filter(SlurmCommands.Task::isLive).isEmpty()) {
                collect(index, task.map(SlurmCommands.Task::state).orElse(""), outcomes);
            }
        }
        live = tasks.values().stream().anyMatch(SlurmCommands.Task::isLive);
        if (!live && awaited.isEmpty()) {
            array.close();
        }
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
                        .plus(FILE_DELAY)
                        .isAfter(Instant.now())) {
            awaited.put(index, missing);
            return;
        }
        RunSummary lost =
                new RunSummary(RunStatus.FAILED, LostTaskMessage.of(job + "_" + index, state, array.log(index)));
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
