package dev.waveloom.study.internal;

import dev.waveloom.Simulation;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.slurm.internal.BatchScript;
import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.plan.StudyPlan;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.internal.run.LocalRunner;
import dev.waveloom.study.internal.run.ParallelLoop;
import dev.waveloom.study.internal.run.RunEvents;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.internal.slurm.SlurmDispatcher;
import dev.waveloom.study.run.StudyListener;
import dev.waveloom.study.run.StudyResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;

/** Takes a valid study through its runs, here or on Slurm, and writes its tables. */
public record StudyExecution(StudyPlan plan, Path folder, StudyListener listener) {
    /** Gives each run that is still needed an outcome, unless it is stopped first. */
    private interface Backend {
        void run(List<PlannedRun> runs, BiConsumer<String, RunSummary> ended);
    }

    /** Runs the study in this process, with so many runs at a time. */
    public StudyResult runHere(int jobs, LocalRunner runner) {
        refuseSharedFolder(jobs > 1);
        try (StudyFolder locked = new StudyFolder(folder)) {
            SlurmDispatcher.refuseWhileQueued(plan, folder);
            return execute(
                    locked,
                    (runs, ended) -> ParallelLoop.forEach(runs.size(), jobs, i -> {
                        PlannedRun run = runs.get(i);
                        if (!runner.isStopped()) {
                            Simulation simulation = plan.simulation(run);
                            runner.run(
                                            simulation,
                                            run.folderIn(folder),
                                            new RunEvents(run.name(), simulation, plan.warnings(), listener))
                                    .ifPresent(outcome -> ended.accept(run.name(), outcome));
                        }
                    }));
        }
    }

    /** Submits the study, with a limit on the tasks at a time or none, and follows it until it ends or the latch opens. */
    public StudyResult runOnSlurm(OptionalInt jobs, BatchScript script, CountDownLatch stop) {
        refuseSharedFolder(jobs.isEmpty() || jobs.getAsInt() > 1);
        try (StudyFolder locked = new StudyFolder(folder)) {
            return execute(locked, new SlurmDispatcher(plan, folder, script, jobs, listener, stop)::run);
        }
    }

    private void refuseSharedFolder(boolean concurrent) {
        if (concurrent && plan.sharedFolder().isPresent()) {
            throw new InvalidInputException(List.of(plan.sharedFolder().get()));
        }
    }

    private StudyResult execute(StudyFolder locked, Backend backend) {
        Map<String, RunSummary> outcomes = knownOutcomes();
        List<PlannedRun> needed =
                plan.runs().filter(run -> !outcomes.containsKey(run.name())).toList();
        long finished = outcomes.values().stream().filter(RunSummary::isFinal).count();
        listener.announced(plan.size() + (finished == 0 ? "" : ", of which " + finished + " finished and unchanged"));
        ResultCollector collector = new ResultCollector(plan, folder, outcomes);
        locked.write(collector.interim());
        listener.started(needed.size());
        backend.run(needed, (run, outcome) -> {
            outcomes.put(run, outcome);
            listener.runEnded(outcome.named(run));
        });
        StudyResults results = collector.results();
        locked.write(results);
        return StudyOutcome.of(collector, results);
    }

    /** The outcomes of the runs that cannot start, and of those that are finished and unchanged. */
    private Map<String, RunSummary> knownOutcomes() {
        Map<String, RunSummary> outcomes = new ConcurrentHashMap<>();
        plan.runs()
                .forEach(run -> run.obstacle()
                        .or(() -> run.folderIn(folder).outcome().filter(RunSummary::isFinal))
                        .ifPresent(outcome -> outcomes.put(run.name(), outcome)));
        return outcomes;
    }
}
