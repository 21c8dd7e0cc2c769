package dev.waveloom.study.internal.run;

import com.google.common.collect.Streams;
import dev.waveloom.Results;
import dev.waveloom.Simulation;
import dev.waveloom.input.internal.AtomicFile;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RunStatus;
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
    public Optional<RunSummary> outcome() {
        try {
            return isCurrent() ? Optional.of(portable(RunSummary.of(Results.read(path)))) : Optional.empty();
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** Whether its iteration strayed until a solver rejected its input, which is how a nonlinear case diverges. */
    public boolean endedInRejection() {
        try (Stream<String> windows = Files.lines(path.resolve(ResultFileNames.WINDOWS))) {
            return Streams.findLast(windows).orElse("").contains("," + Reason.REJECTED + ",");
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** Runs the case, from its last saved window if it has one. Whatever goes wrong with it is the outcome. */
    RunSummary run(Simulation simulation, Listener listener) {
        return portable(attempt(simulation.out(path).listener(listener), listener));
    }

    /** A message names the run's files from the study's folder, so that the table is the same wherever that lies. */
    private RunSummary portable(RunSummary outcome) {
        String own = StudyResults.RUNS + "/" + path.getFileName();
        String message = outcome.message()
                .replace(path.toAbsolutePath().toString(), own)
                .replace(path.toAbsolutePath().normalize().toString(), own)
                .replace(path.toString(), own);
        return new RunSummary(outcome.status(), message, outcome.figures());
    }

    private RunSummary attempt(Simulation simulation, Listener listener) {
        try {
            if (hasRestartFile() && isCurrent()) {
                try {
                    return RunSummary.of(simulation.resume().run());
                } catch (BadInputException e) {
                    listener.warned("an unfinished run cannot be resumed, and begins again: "
                            + e.problems().get(0).message().replaceFirst("; start again.*", ""));
                }
            } else if (hasRestartFile() && isUnfinished()) {
                listener.warned("an unfinished run has changed, and begins again");
            }
            takeOver();
            return RunSummary.of(simulation.overwrite().run());
        } catch (BadInputException | RunFailedException e) {
            return new RunSummary(RunStatus.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private void takeOver() {
        try (Results.Lock lock = Results.lock(path)) {
            lock.deleteResults();
            AtomicFile.write(path.resolve(STAMP), out -> out.write(HEADER + fingerprint + "\n"));
        } catch (IOException e) {
            throw Errors.cannotWrite(path.resolve(STAMP), e);
        }
    }

    private boolean isCurrent() {
        return stampIn(path).filter(fingerprint::equals).isPresent();
    }

    private boolean isUnfinished() {
        try {
            return !RunSummary.of(Results.read(path)).isFinal();
        } catch (BadInputException e) {
            return true;
        }
    }

    private boolean hasRestartFile() {
        String[] names = path.resolve("restart").toFile().list((folder, name) -> name.endsWith(".restart"));
        return names != null && names.length > 0;
    }
}
