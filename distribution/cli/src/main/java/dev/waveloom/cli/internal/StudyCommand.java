package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.input.internal.DistributionHome;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.report.Report;
import dev.waveloom.run.Status;
import dev.waveloom.study.Study;
import dev.waveloom.study.run.StudyResult;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code waveloom study STUDY}. */
@Command(name = "study", description = "Run a case with some keys varied, and write a table and a report.")
public final class StudyCommand implements Callable<Integer> {

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. The default is results/<study name>.")
    private @Nullable Path out;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description =
                    "The maximum number of runs at a time; by default, one for each core. With --slurm, the maximum"
                            + " number of tasks at a time; by default, no limit.")
    private @Nullable Integer jobs;

    @Option(names = "--slurm", description = "Submit the runs to Slurm as a job array, and wait for them.")
    private boolean slurm;

    @Option(names = "--quiet", description = "Do not show progress.")
    private boolean quiet;

    @Mixin
    private CaseOptions options = new CaseOptions();

    @Override
    public Integer call() {
        if (jobs != null && jobs < 1) {
            throw new InvalidInputException(Origin.of("--jobs"), "expected 1 or more, but found " + jobs);
        }
        Path folder = out == null ? CaseOptions.defaultOut(file) : out;
        int status = run(folder);
        // The rows are out of reach by now, so a large study is not held twice while the report reads it.
        Console.result("results in " + folder.resolve(StudySummaryPrinter.TABLE) + " and " + Report.write(folder));
        return status;
    }

    private int run(Path folder) {
        Study study = options.study(file);
        if (jobs != null) {
            study.jobs(jobs);
        }
        if (slurm) {
            study.slurm(DistributionHome.get());
        }
        StudyResult result;
        // Until the runs start, there is nothing to save, and a signal ends the program at once.
        try (StudyProgress progress = new StudyProgress(quiet, () -> Signals.onStop(study::cancel))) {
            result = study.listener(progress).run(folder);
        }
        StudySummaryPrinter.print(result, folder);
        return result.status() == Status.CONVERGED && !result.problems().isEmpty()
                ? Main.BAD_INPUT
                : result.status().exitCode();
    }
}
