package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.CaseSource;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.cli.internal.console.TuningOption;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code waveloom doctor CASE}. */
@Command(
        name = "doctor",
        description = "Test the solvers' checkpoints, inputs and start values, and the strength of their coupling.")
final class DoctorCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CASE", description = "The case file, or a precice-config.xml.")
    private Path file = Path.of("");

    @Option(
            names = "--windows",
            paramLabel = "N",
            description = "The number of windows to test, from the first. The default is 3.")
    private int windows = 3;

    @Mixin
    private TuningOption tuning = new TuningOption();

    @Mixin
    private CaseOptions options = new CaseOptions();

    @Override
    public Integer call() {
        if (windows < 1) {
            throw new InvalidInputException(Origin.of("--windows"), "expected a whole number, at least 1");
        }
        Doctor doctor = Doctor.of(options.simulation(tuning.apply(CaseSource.read(file))))
                .windows(windows)
                .listener(new PlanPrinter());
        Signals.onStop(doctor::cancel);
        DoctorResult result = doctor.run();
        result.findings().forEach(finding -> Console.result(finding.toString()));
        int faults = result.faults().size();
        Result run = result.run();
        // A solver at fault keeps the windows from converging, which then needs no saying.
        if (run.status() != Status.CONVERGED && (faults == 0 || run.status() != Status.NOT_CONVERGED)) {
            Console.error(run.message());
            return run.status().exitCode();
        }
        Console.result(Words.count(faults, "fault") + " in " + Words.count(run.windows(), "window"));
        return faults == 0 ? 0 : Status.FAILED.exitCode();
    }

    private static final class PlanPrinter implements Listener {
        @Override
        public void started(List<String> plan) {
            plan.forEach(Console::note);
        }

        @Override
        public void warned(String message) {
            Console.warn(message);
        }
    }
}
