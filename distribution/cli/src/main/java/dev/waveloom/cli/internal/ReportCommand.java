package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.report.Report;
import dev.waveloom.slurm.internal.run.SlurmRun;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code waveloom report DIR}. */
@Command(
        name = "report",
        description = "Write DIR/report.html for a study or a run, also a live one: one file, which works offline.")
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The folder that a run or a study wrote.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        SlurmRun.waitingJob(folder)
                .ifPresent(job -> Console.note("Slurm job " + job + " waits in the queue to work in this folder."));
        Console.result(Report.write(folder, Console::note).toString());
        return 0;
    }
}
