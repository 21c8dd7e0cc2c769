package dev.waveloom.cli.internal.study.run;

import com.google.common.collect.Streams;
import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.cli.internal.study.results.WholeFile;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The folder of one run of a study. A hidden file in it has the fingerprint of the run whose results it holds, and is
 * written only when no older result is left.
 */
public record RunFolder(Path path, String fingerprint) {
    private static final String STAMP = ".fingerprint";
    private static final String HEADER = "# What this run of a study was made from, format 1\n";

    /** The folder of a run within a study's. */
    public static RunFolder in(Path study, String run, String fingerprint) {
        return new RunFolder(study.resolve(StudyResults.RUNS).resolve(run), fingerprint);
    }

    /** The fingerprint of the results in a folder. */
    public static Optional<String> stampIn(Path folder) {
        try {
            return Optional.of(Files.readString(folder.resolve(STAMP)))
                    .filter(text -> text.startsWith(HEADER))
                    .map(text -> text.substring(HEADER.length()).strip());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** How this very run last ended, if it has been started. */
    public Optional<Outcome> outcome() {
        try {
            return isCurrent() ? Optional.of(portable(Outcome.of(Summary.read(path)))) : Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** Whether its iteration strayed until a solver rejected its input, which is how a nonlinear case diverges. */
    public boolean endedInRejection() {
        try (Stream<String> windows = Files.lines(path.resolve(ResultFolder.WINDOWS))) {
            return Streams.findLast(windows).orElse("").contains("," + Reason.REJECTED + ",");
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** Runs the job, from its last saved window if it has one. Whatever goes wrong with it is the outcome. */
    Outcome run(CaseRunner job, Listener listener, Cancellation brake) {
        return portable(attempt(job, listener, brake));
    }

    /** A message names the run's files from the study's folder, so that the table is the same wherever that lies. */
    private Outcome portable(Outcome outcome) {
        String own = StudyResults.RUNS + "/" + path.getFileName();
        String message = outcome.message()
                .replace(path.toAbsolutePath().toString(), own)
                .replace(path.toAbsolutePath().normalize().toString(), own)
                .replace(path.toString(), own);
        return new Outcome(outcome.status(), message, outcome.figures());
    }

    private Outcome attempt(CaseRunner job, Listener listener, Cancellation brake) {
        try {
            if (hasRestartFile() && isCurrent()) {
                try {
                    return Outcome.of(job.run(path, StartMode.RESUME, listener, brake));
                } catch (InvalidInputException e) {
                    listener.warned("an unfinished run cannot be resumed, and begins again: "
                            + e.problems().get(0).message().replaceFirst("; start again.*", ""));
                }
            } else if (hasRestartFile() && isUnfinished()) {
                listener.warned("an unfinished run has changed, and begins again");
            }
            takeOver();
            return Outcome.of(job.run(path, StartMode.OVERWRITE, listener, brake));
        } catch (InvalidInputException | RunFailure e) {
            return new Outcome(Verdict.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private void takeOver() {
        try (ResultFolder folder = ResultFolder.open(path)) {
            folder.clear();
            WholeFile.write(path.resolve(STAMP), out -> out.write(HEADER + fingerprint + "\n"));
        } catch (IOException e) {
            throw ResultFolder.cannotWrite(path.resolve(STAMP), e);
        }
    }

    private boolean isCurrent() {
        return stampIn(path).filter(fingerprint::equals).isPresent();
    }

    private boolean isUnfinished() {
        try {
            return !Outcome.of(Summary.read(path)).isFinal();
        } catch (InvalidInputException e) {
            return true;
        }
    }

    private boolean hasRestartFile() {
        String[] names = path.resolve("restart").toFile().list((folder, name) -> name.endsWith(".restart"));
        return names != null && names.length > 0;
    }
}
