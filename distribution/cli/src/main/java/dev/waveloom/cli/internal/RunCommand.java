package dev.waveloom.cli.internal;

import dev.waveloom.Simulation;
import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.CaseSource;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.cli.internal.console.TuningOption;
import dev.waveloom.input.internal.DistributionHome;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.run.Result;
import dev.waveloom.slurm.internal.Distribution;
import dev.waveloom.slurm.internal.run.RunRequest;
import dev.waveloom.slurm.internal.run.RunRequest.Start;
import dev.waveloom.slurm.internal.run.SlurmRun;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code waveloom run CASE}. */
@Command(name = "run", description = "Run a case, and write its results.")
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CASE", description = "The case file, or a precice-config.xml.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. The default is results/<case name>.")
    private @Nullable Path out;

    @Option(names = "--resume", description = "Continue from the last restart file in the results folder.")
    private boolean resume;

    @Option(
            names = "--accept-changes",
            description =
                    "With --resume: continue although the case or its files have changed, and record the changes.")
    private boolean acceptChanges;

    @Option(
            names = "--overwrite",
            description = "Replace the results in the folder, even those of an unfinished run that could be resumed.")
    private boolean overwrite;

    @Option(names = "--attach", description = "Start no program, but wait for each to be started by hand.")
    private boolean attach;

    @Option(
            names = "--slurm",
            description = "Submit the run to Slurm as one job, which requeues itself until it is done, and follow it.")
    private boolean slurm;

    @Option(names = "--quiet", description = "Do not show progress.")
    private boolean quiet;

    @Mixin
    private TuningOption tuning = new TuningOption();

    @Mixin
    private CaseOptions options = new CaseOptions();

    @Override
    public Integer call() {
        if (resume && overwrite) {
            throw new InvalidInputException(
                    Origin.of("--resume"), "continues a run, and --overwrite replaces it; give one of the two");
        }
        if (acceptChanges && !resume) {
            throw new InvalidInputException(Origin.of("--accept-changes"), "applies to a resumed run; add --resume");
        }
        if (slurm && attach) {
            throw new InvalidInputException(
                    Origin.of("--slurm"),
                    "has a job start the programs, and --attach waits for them; give one of the two");
        }
        CaseSource source = tuning.apply(CaseSource.read(file));
        Path folder = out == null ? CaseOptions.defaultOut(file) : out;
        return slurm ? submit(source, folder) : runHere(attach ? source.attached() : source, folder);
    }

    private Start start() {
        if (resume) {
            return acceptChanges ? Start.RESUME_WITH_CHANGES : Start.RESUME;
        }
        return overwrite ? Start.OVERWRITE : Start.FRESH;
    }

    private int submit(CaseSource source, Path folder) {
        try (ProgressBar bar = new ProgressBar(quiet)) {
            RunRequest request = new RunRequest(options.tree(source), start());
            SlurmRun run = new SlurmRun(request, folder, options.plugins().load(), new JobConsole(bar));
            return run.run(
                    String.valueOf(CaseOptions.defaultOut(file).getFileName()),
                    new Distribution(DistributionHome.get()),
                    options.plugins().folders(),
                    () -> Signals.onStop(run::detach));
        }
    }

    private int runHere(CaseSource source, Path folder) {
        SlurmRun.refuseWhileQueued(folder);
        Simulation simulation = start().applyTo(options.simulation(source));
        Signals.onStop(simulation::cancel);
        Result result;
        try (ProgressBar bar = new ProgressBar(quiet)) {
            result = simulation
                    .out(folder)
                    .listener(new RunProgress(simulation, bar))
                    .run();
        }
        RunSummaryPrinter.print(result, folder);
        return result.status().exitCode();
    }
}
