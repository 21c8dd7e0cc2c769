package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.PluginOptions;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.run.Status;
import dev.waveloom.study.SlurmTask;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.StudyListener;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the script of a job array starts on a node. Its status is 0 once each of its runs has an outcome. */
@Command(
        name = SlurmTaskCommand.NAME,
        hidden = true,
        description = "Run one task of a study that was submitted to Slurm.")
final class SlurmTaskCommand implements Callable<Integer> {
    /** Queued scripts have this name, so it stays. */
    static final String NAME = "study-task";

    @Parameters(index = "0", paramLabel = "DIR", description = "The array's folder.")
    private Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "INDEX", description = "The task's index in the array.")
    private int index;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        SlurmTask task = new SlurmTask(folder, index);
        Signals.onStop(task::cancel);
        return task.run(plugins.load(), new TaskLog()) ? 0 : Status.INTERRUPTED.exitCode();
    }

    private static final class TaskLog implements StudyListener {
        @Override
        public void runWarned(String run, String message) {
            Console.warn(run + ": " + message);
        }

        @Override
        public void runEnded(RunOutcome outcome) {
            Console.result(outcome.run() + ": " + outcome.status()
                    + (outcome.message().isEmpty() ? "" : ": " + outcome.message()));
        }
    }
}
