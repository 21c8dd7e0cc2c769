package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problems;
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
    @Parameters(paramLabel = "CASE", description = "The case file.")
    private Path file = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (results/<case name>).")
    private @Nullable Path out;

    @Option(names = "--resume", description = "Go on from the last restart file in that folder.")
    private boolean resume;

    @Option(names = "--overwrite", description = "Replace even an unfinished run that could be resumed.")
    private boolean overwrite;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    @Mixin
    private CaseOptions options = new CaseOptions();

    @Override
    public Integer call() {
        if (resume && overwrite) {
            throw new InvalidInputException(
                    Origin.of("--resume"), "goes on with a run, and --overwrite replaces it; give one of the two");
        }
        StartMode start = resume ? StartMode.RESUME : overwrite ? StartMode.OVERWRITE : StartMode.FRESH;
        CaseRunner job = options.job(file);
        Path folder = out == null ? CaseOptions.defaultOut(file) : out;
        Cancellation brake = new Cancellation();
        Signals.onStop(brake::interrupt);
        Summary summary;
        try (ProgressBar bar = new ProgressBar(quiet)) {
            summary = job.run(
                    folder, start, new RunProgress(job.read(new Problems()).time(), bar), brake);
        }
        RunOutcome.print(summary, folder);
        return summary.status().exitCode();
    }
}
