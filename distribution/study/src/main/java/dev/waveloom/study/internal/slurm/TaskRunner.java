package dev.waveloom.study.internal.slurm;

import dev.waveloom.Plugins;
import dev.waveloom.Simulation;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.slurm.internal.JobFolder;
import dev.waveloom.study.internal.plan.Fingerprints;
import dev.waveloom.study.internal.plan.StudyPlan;
import dev.waveloom.study.internal.run.LocalRunner;
import dev.waveloom.study.internal.run.ParallelLoop;
import dev.waveloom.study.internal.run.RunEvents;
import dev.waveloom.study.internal.run.RunFolder;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyListener;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Runs the cases of one task of a job array, on its node. */
public final class TaskRunner {
    private final JobArray array;
    private final JobArray.Settings settings;
    private final Fingerprints fingerprints;
    private final Plugins plugins;
    private final LocalRunner runner;
    private final StudyListener listener;

    public TaskRunner(Path folder, Plugins plugins, LocalRunner runner, StudyListener listener) {
        this.array = new JobArray(new JobFolder(folder));
        this.settings = array.settings();
        this.fingerprints = new Fingerprints(settings.studyFile(), Fingerprints.ownClassPath());
        this.plugins = plugins;
        this.runner = runner;
        this.listener = listener;
    }

    /** Returns whether each run of the task has an outcome, which is so unless the runner was stopped. */
    public boolean run(int index) {
        List<JobArray.Entry> runs =
                array.entries((long) index * settings.runsPerTask(), settings.runsPerTask(), Function.identity());
        int threads =
                settings.oneAtATime() ? 1 : Integer.parseInt(System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", "1"));
        ParallelLoop.forEach(runs.size(), threads, i -> {
            JobArray.Entry run = runs.get(i);
            RunFolder results = RunFolder.in(array.study(), run.name(), run.fingerprint());
            // A task that Slurm has requeued finds some of its runs finished.
            results.outcome()
                    .filter(RunSummary::isFinal)
                    .or(() -> run(run, results))
                    .ifPresent(outcome -> ended(run.name(), outcome));
        });
        return !runner.isStopped();
    }

    private Optional<RunSummary> run(JobArray.Entry run, RunFolder results) {
        if (runner.isStopped()) {
            return Optional.empty();
        }
        Simulation simulation = StudyPlan.simulation(run.tree(), plugins);
        try {
            if (!fingerprints.hasSameFiles(results.fingerprint(), simulation.check())) {
                return Optional.of(new RunSummary(
                        RunStatus.FAILED,
                        "a file of the case, a plugin or Waveloom is not the same on the node as when the run was"
                                + " submitted; run the study again"));
            }
        } catch (BadInputException | InvalidInputException | RunFailedException e) {
            return Optional.of(new RunSummary(RunStatus.FAILED, "on the node: " + e.getMessage()));
        }
        return runner.run(simulation, results, new RunEvents(run.name(), simulation, Set.of(), listener));
    }

    private void ended(String run, RunSummary outcome) {
        // Slurm's signal reaches a run's programs too, and their end is then no fault of the run.
        if (outcome.status() == RunStatus.FAILED && !runner.isStopped()) {
            array.noteFailure(run, outcome.message());
        }
        listener.runEnded(outcome.named(run));
    }
}
