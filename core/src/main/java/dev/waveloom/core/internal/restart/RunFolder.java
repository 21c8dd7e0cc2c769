package dev.waveloom.core.internal.restart;

import com.google.common.base.Suppliers;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.core.internal.output.Version;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlFormatter;
import dev.waveloom.input.internal.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes over a run's folder, on first use, and decides what becomes of an earlier run there. */
public final class RunFolder implements AutoCloseable {
    private final Path out;
    private final StartMode start;
    private final CaseSettings settings;
    private final Section file;
    private final Consumer<String> warnings;
    private final Supplier<String> resolvedCase;
    private @Nullable ResultFolder folder;
    private @Nullable RestartFiles restarts;
    private Optional<RestartFileReader> saved = Optional.empty();

    public RunFolder(Path out, StartMode start, CaseSettings settings, Section file, Consumer<String> warnings) {
        this.out = out;
        this.start = start;
        this.settings = settings;
        this.file = file;
        this.warnings = warnings;
        this.resolvedCase = Suppliers.memoize(() -> TomlFormatter.write(settings.resolved()));
    }

    public synchronized boolean isOpen() {
        return folder != null;
    }

    /** The folder, cleared of an earlier run unless that is resumed. */
    public synchronized ResultFolder folder() {
        if (folder == null) {
            ResultFolder opened = ResultFolder.open(out);
            try {
                restarts = new RestartFiles(opened);
                takeOver(opened, restarts);
            } catch (RuntimeException e) {
                opened.close();
                throw e;
            }
            folder = opened;
        }
        return folder;
    }

    /** Of a site that is open. */
    public RestartFiles restarts() {
        return Objects.requireNonNull(restarts);
    }

    /** The state to go on from, once the site is open. */
    public Optional<RestartFileReader> saved() {
        return saved;
    }

    public String resolvedCase() {
        return resolvedCase.get();
    }

    @Override
    public synchronized void close() {
        if (folder != null) {
            folder.close();
        }
    }

    private void takeOver(ResultFolder opened, RestartFiles files) {
        if (start == StartMode.RESUME) {
            saved = files.newest(warnings);
            saved.ifPresentOrElse(this::checkUnchanged, this::checkRestartable);
        } else if (start == StartMode.FRESH && files.exist() && !isFinished()) {
            throw ResultFolder.refusal(
                    out, "holds an unfinished run; go on with it by --resume, or replace it by --overwrite");
        }
        opened.deleteReport();
        opened.delete(ResultFolder.FAILURE_LOG);
        if (saved.isEmpty()) {
            opened.clear();
        }
    }

    private void checkUnchanged(RestartFileReader state) {
        Problems problems = new Problems();
        SavedCase.compare(resolvedCase(), state, file, problems);
        double reached = RestartManager.time(state);
        if (settings.time().end() < reached) {
            problems.add(file.child("time")
                    .problem(
                            "end",
                            "the run to resume has already reached t = " + Words.exact(reached)
                                    + "; name a later end, or start again with --overwrite in place of --resume"));
        }
        problems.throwIfAny();
        if (!RestartManager.version(state).equals(Version.current())) {
            warnings.accept("Waveloom " + RestartManager.version(state) + " saved this run, and " + Version.current()
                    + " goes on with it, so its bits may differ from those of an unbroken run");
        }
    }

    /** A run that was killed before its first restart file begins again, so that a batch script may always resume. */
    private void checkRestartable() {
        if (settings.output().restartEvery().isEmpty()) {
            throw new InvalidInputException(List.of(file.child("output")
                    .problem(
                            "restart-every",
                            "missing, and " + out + " has no restart file to resume from; set it, and run without"
                                    + " --resume")));
        }
        warnings.accept(out + " has no restart file to resume from, so the run begins at its start");
    }

    private boolean isFinished() {
        try {
            return Summary.read(out).isFinished();
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
