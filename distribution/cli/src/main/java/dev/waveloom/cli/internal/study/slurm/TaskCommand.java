package dev.waveloom.cli.internal.study.slurm;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.PluginOptions;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.cli.internal.study.plan.Fingerprints;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.cli.internal.study.run.Outcome;
import dev.waveloom.cli.internal.study.run.RunFolder;
import dev.waveloom.cli.internal.study.run.Runner;
import dev.waveloom.cli.internal.study.run.Workers;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the script of a job array starts on a node. Its status is 0 once each of its runs has an outcome. */
@Command(name = TaskCommand.NAME, hidden = true, description = "Run one task of a study that was submitted to Slurm.")
public final class TaskCommand implements Callable<Integer> {
    public static final String NAME = "study-task";

    @Parameters(index = "0", paramLabel = "DIR", description = "The array's folder.")
    private Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "INDEX", description = "The task's index in the array.")
    private int index;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    private final Runner runner = new Runner();

    @Override
    public Integer call() {
        Signals.onStop(runner::stop);
        JobArray array = new JobArray(folder);
        JobArray.Settings settings = array.settings();
        PluginCatalog catalog = plugins.catalog();
        Fingerprints fingerprints = new Fingerprints(settings.studyFile());
        List<JobArray.Entry> runs =
                array.entries((long) index * settings.runsPerTask(), settings.runsPerTask(), Function.identity());
        int threads =
                settings.oneAtATime() ? 1 : Integer.parseInt(System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", "1"));
        Workers.forEach(runs.size(), threads, i -> {
            JobArray.Entry run = runs.get(i);
            RunFolder results = RunFolder.in(array.study(), run.name(), run.fingerprint());
            // A task that Slurm has requeued finds some of its runs finished.
            results.outcome()
                    .filter(Outcome::isFinal)
                    .or(() -> run(new CaseRunner(run.tree(), catalog), results, fingerprints))
                    .ifPresent(outcome -> ended(array, run.name(), outcome));
        });
        return runner.isStopped() ? Status.INTERRUPTED.exitCode() : 0;
    }

    private Optional<Outcome> run(CaseRunner job, RunFolder results, Fingerprints fingerprints) {
        if (runner.isStopped()) {
            return Optional.empty();
        }
        try {
            if (!fingerprints.hasSameFiles(results.fingerprint(), job.check())) {
                return Optional.of(new Outcome(
                        Verdict.FAILED,
                        "a file of the case, a plugin or Waveloom is not the same on the node as when the run was"
                                + " submitted; run the study again"));
            }
        } catch (InvalidInputException | RunFailure e) {
            return Optional.of(new Outcome(Verdict.FAILED, "on the node: " + e.getMessage()));
        }
        return runner.run(job, results, new Listener() {
            @Override
            public void warned(String message) {
                Console.warn(results.path().getFileName() + ": " + message);
            }
        });
    }

    private void ended(JobArray array, String run, Outcome outcome) {
        // Slurm's signal reaches a run's programs too, and their end is then no fault of the run.
        if (outcome.status() == Verdict.FAILED && !runner.isStopped()) {
            array.noteFailure(run, outcome.message());
        }
        Console.result(run + ": " + outcome.status() + (outcome.message().isEmpty() ? "" : ": " + outcome.message()));
    }
}
