package dev.waveloom.core.internal.restart;

import com.google.common.base.Suppliers;
import dev.waveloom.api.PluginException;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.output.RestartRecord;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlFormatter;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes over a run's folder, on first use, and decides what becomes of an earlier run there. */
public final class RunFolder implements AutoCloseable {
    private final Path out;
    private final StartMode start;
    private final SavePolicy policy;
    private final CaseSettings settings;
    private final Section file;
    private final Consumer<String> warnings;
    private final Supplier<String> resolvedCase;

    private @Nullable ResultFolder folder;
    private @Nullable RestartFiles restarts;
    private Optional<Resumption> resumption = Optional.empty();
    private InputFiles inputs = new InputFiles(Set.of(), Set.of(), any -> false);

    public RunFolder(
            Path out,
            StartMode start,
            SavePolicy policy,
            CaseSettings settings,
            Section file,
            Consumer<String> warnings) {
        this.out = out;
        this.start = start;
        this.policy = policy;
        this.settings = settings;
        this.file = file;
        this.warnings = warnings;
        this.resolvedCase = Suppliers.memoize(() -> TomlFormatter.write(settings.resolved()));
    }

    public synchronized boolean isOpen() {
        return folder != null;
    }

    /** The folder, cleared of an earlier run unless that is resumed. Opening it changes nothing of a resumed run. */
    public synchronized ResultFolder folder() {
        if (folder == null) {
            folder = open(true);
        }
        return folder;
    }

    /** Refuses what a run would refuse of the folder and the earlier run in it, and deletes nothing. */
    public void checkStart(Set<Path> dependencies, Set<Path> copied) {
        open(false).close();
        if (resumption.isPresent()) {
            checkInputs(dependencies, copied);
        }
    }

    /** The restart files, once the folder is open. */
    public RestartFiles restarts() {
        return Objects.requireNonNull(restarts);
    }

    /** The saved run to go on from, once the folder is open. */
    public Optional<Resumption> resumption() {
        return resumption;
    }

    public String resolvedCase() {
        return resolvedCase.get();
    }

    /**
     * Hashes the files that the run depends on, if it is to be saved, and compares them with those of a resumed run.
     *
     * @param copied those of which a solver works on a copy
     */
    public void checkInputs(Set<Path> dependencies, Set<Path> copied) {
        if (isToBeSaved()) {
            Path caseFile =
                    Path.of(file.node().origin().source()).toAbsolutePath().normalize();
            Path results = out.toAbsolutePath().normalize();
            inputs = new InputFiles(dependencies, copied, path -> path.equals(caseFile) || results.startsWith(path));
            resumption.ifPresent(saved -> saved.checkFiles(inputs));
        }
    }

    boolean isToBeSaved() {
        return settings.output().restartEvery().isPresent() || policy.savesOften() || resumption.isPresent();
    }

    SavePolicy policy() {
        return policy;
    }

    InputFiles inputs() {
        return inputs;
    }

    @Override
    public synchronized void close() {
        if (folder != null) {
            folder.close();
        }
    }

    private ResultFolder open(boolean clears) {
        ResultFolder opened = ResultFolder.open(out);
        try {
            restarts = new RestartFiles(opened);
            findResumption(restarts);
            if (clears && resumption.isEmpty()) {
                opened.deleteStale();
                opened.clear();
            }
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e instanceof PluginException
                    ? ResultFolder.refusal(out, e.getMessage() + "; start again with --overwrite")
                    : e;
        }
    }

    private void findResumption(RestartFiles files) {
        if (start.resumes()) {
            resumption = files.newest(warnings)
                    .map(state -> new Resumption(state, file, start == StartMode.RESUME_WITH_CHANGES, warnings));
            resumption.ifPresentOrElse(saved -> saved.checkCase(settings, resolvedCase()), this::checkMayStartOver);
        } else if (start == StartMode.FRESH
                && files.exist()
                && earlier().filter(Summary::isFinished).isEmpty()) {
            throw ResultFolder.refusal(
                    out, "holds an unfinished run; go on with it by --resume, or replace it by --overwrite");
        }
    }

    /** A run that was killed before its first restart file begins again, so that a batch script may always resume. */
    private void checkMayStartOver() {
        if (!isToBeSaved()) {
            throw new InvalidInputException(List.of(file.child("output")
                    .problem(
                            "restart-every",
                            "missing, and " + out + " has no restart file to resume from; set it, and run without"
                                    + " --resume")));
        }
        List<String> programs = settings.solvers().stream()
                .map(CaseSettings.Solver::name)
                .filter(name -> settings.isProgram(name)
                        && earlier()
                                .filter(summary -> RestartRecord.couldNotRestart(summary, name))
                                .isPresent())
                .toList();
        if (!programs.isEmpty() && hasWindows()) {
            throw ResultFolder.refusal(
                    out,
                    "holds accepted windows but no restart file, since solver " + Words.quoted(programs)
                            + " cannot restart. Started again, its program might go on from its own files while the"
                            + " coupling begins at the start; reset those files, and use --overwrite in place of --resume");
        }
        warnings.accept(out + " has no restart file to resume from, so the run begins at its start");
    }

    /** By the table, since the summary of a killed run is some seconds behind. */
    private boolean hasWindows() {
        try (Stream<String> rows = Files.lines(out.resolve(ResultFileNames.WINDOWS), StandardCharsets.ISO_8859_1)) {
            // One row may be that of a first window which failed.
            List<String> first = rows.skip(1).limit(2).toList();
            return first.size() > 1
                    || (first.size() == 1
                            && earlier()
                                    .filter(summary -> summary.status() == Status.INTERRUPTED || summary.windows() > 0)
                                    .isPresent());
        } catch (IOException e) {
            return false;
        }
    }

    private Optional<Summary> earlier() {
        try {
            return Optional.of(Summary.read(out));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }
}
