package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.CaseSource;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.TuningOption;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.run.CheckReport;
import dev.waveloom.run.Status;
import dev.waveloom.slurm.internal.run.RunRequest;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.RunStatus;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code waveloom check CASE|STUDY}. */
@Command(name = "check", description = "Validate a case or a study, and say what it would do. Starts no program.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The case file, study file or precice-config.xml.")
    private Path file = Path.of("");

    @Mixin
    private TuningOption tuning = new TuningOption();

    @Mixin
    private CaseOptions options = new CaseOptions();

    @Override
    public Integer call() {
        CaseSource source = CaseSource.read(file);
        if (source.isStudy()) {
            if (tuning.isGiven()) {
                throw new InvalidInputException(
                        Origin.of("--default-tuning"), "applies to a case, and this is a study; leave the flag out");
            }
            return checkStudy();
        }
        CheckReport checked = options.simulation(tuning.apply(source)).check();
        new RunRequest(options.tree(source), RunRequest.Start.FRESH).settings();
        checked.warnings().forEach(Console::warn);
        checked.plan().forEach(Console::result);
        Console.result(file + " is valid");
        return 0;
    }

    private int checkStudy() {
        boolean failed = false;
        try (StudyProgress progress = new StudyProgress(false, () -> {})) {
            for (RunOutcome run : options.study(file).listener(progress).check()) {
                String line = run.run() + ": " + run.message();
                if (run.status() == RunStatus.FAILED) {
                    failed = true;
                    Console.error(line);
                } else {
                    Console.result("skips " + line);
                }
            }
        }
        if (failed) {
            return Status.FAILED.exitCode();
        }
        Console.result(file + " is valid");
        return 0;
    }
}
