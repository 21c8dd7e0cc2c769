package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.PluginOptions;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.slurm.internal.run.RunJob;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the script of {@code run --slurm} starts on the job's first node, in each of its turns. */
@Command(name = RunJobCommand.NAME, hidden = true, description = "Run or resume a case that was submitted to Slurm.")
final class RunJobCommand implements Callable<Integer> {
    /** Queued scripts have this name, so it stays. */
    static final String NAME = "run-job";

    @Parameters(paramLabel = "DIR", description = "The job's folder.")
    private Path folder = Path.of("");

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        // The command that follows the job shows the progress.
        ProgressBar hidden = new ProgressBar(true);
        RunJob job = new RunJob(folder, plugins.load(), new JobConsole(hidden));
        Signals.onStop(job::terminate);
        int status;
        try {
            status = job.run(
                    new RunProgress(job.simulation(), hidden),
                    result -> RunSummaryPrinter.print(result, job.results()));
        } catch (RuntimeException e) {
            status = Main.report(e);
        }
        job.exit(status);
        return status;
    }
}
