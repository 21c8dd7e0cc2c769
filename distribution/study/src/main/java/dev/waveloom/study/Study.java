package dev.waveloom.study;

import dev.waveloom.Plugins;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.slurm.internal.BatchScript;
import dev.waveloom.slurm.internal.Distribution;
import dev.waveloom.study.internal.StudyExecution;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.file.StudyDefinition;
import dev.waveloom.study.internal.file.StudyReader;
import dev.waveloom.study.internal.plan.EarlierResults;
import dev.waveloom.study.internal.plan.Fingerprints;
import dev.waveloom.study.internal.plan.StudyPlan;
import dev.waveloom.study.internal.plan.StudyPlanner;
import dev.waveloom.study.internal.run.LocalRunner;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.StudyListener;
import dev.waveloom.study.run.StudyResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;

/**
 * Does what {@code waveloom study} does, but for the report, which {@code Report.write} adds to the folder.
 *
 * <pre>
 * StudyResult result = Study.ofFile(Path.of("table1.toml")).plugins(folder).jobs(4).run(Path.of("results"));
 * </pre>
 *
 * Plugins come from the class path, from {@code WAVELOOM_PLUGINS} and from {@link #plugins}. Only {@link #cancel} may be
 * called from another thread, and only that stops a study.
 */
public final class Study {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final Path file;
    private final List<Supplier<TomlNode>> overrides = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final LocalRunner runner = new LocalRunner();
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private OptionalInt jobs = OptionalInt.empty();
    private Optional<Distribution> slurm = Optional.empty();
    private StudyListener listener = new StudyListener() {};

    private Study(Path file) {
        this.file = file;
    }

    /** The study in a file. */
    public static Study ofFile(Path file) {
        return new Study(file);
    }

    /** Whether the top-level keys of a file mark it as a study rather than a case. Not part of the API. */
    public static boolean isStudy(Set<String> keys) {
        return StudyReader.isStudy(keys);
    }

    /**
     * Overrides a dotted key in the case of every run, after the study's own changes.
     *
     * @param value a number, a boolean, a path, a list or a map; or else a text that is read as {@code --set} reads it
     */
    public Study set(String key, Object value) {
        overrides.add(Overrides.of(key, value));
        return this;
    }

    /** Overrides a key by the very text that {@code --set} takes, such as {@code time.window=0.1}. */
    public Study set(String assignment) {
        overrides.add(() -> Overrides.parse(assignment));
        return this;
    }

    /** Adds a folder of plugins, such as a distribution's {@code plugins}. */
    public Study plugins(Path folder) {
        folders.add(folder);
        return this;
    }

    /**
     * Sets the maximum number of runs at a time, or on Slurm of tasks. By default there is one for each core, and on Slurm no limit.
     *
     * @throws IllegalArgumentException if it is less than 1
     */
    public Study jobs(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a study needs at least 1 job, but got " + count);
        }
        jobs = OptionalInt.of(count);
        return this;
    }

    /**
     * Submits the runs to Slurm as a job array. Its tasks cannot use plugins from the caller's class path.
     *
     * @param distribution the unpacked Waveloom that the tasks run, with its plugins; the nodes must see it at this path
     */
    public Study slurm(Path distribution) {
        slurm = Optional.of(new Distribution(distribution));
        return this;
    }

    /** Sets the listener that hears the study's events. */
    public Study listener(StudyListener events) {
        listener = events;
        return this;
    }

    /**
     * Validates the study and each of its runs, as {@code waveloom check} does.
     *
     * @return the runs that cannot start: those that are skipped, and those in which a plugin failed while it was set up
     * @throws BadInputException if the study cannot run as it is written
     */
    public List<RunOutcome> check() {
        StudyPlan plan = Errors.translate(this::plan);
        plan.sharedFolder().ifPresent(problem -> listener.warned(problem.toString()));
        listener.announced(plan.size());
        return plan.runs()
                .flatMap(run -> run.obstacle().stream()
                        .map(outcome -> outcome.named(plan.study().describe(run.point()))))
                .toList();
    }

    /**
     * Runs what is not yet finished and unchanged in a folder, and writes the tables there. A study whose runs fail
     * returns too: look at its status.
     *
     * @throws BadInputException if the study cannot run as it is written, or not in this folder
     * @throws RunFailedException if its tables cannot be written
     */
    public StudyResult run(Path folder) {
        return Errors.translate(() -> {
            StudyPlan plan = EarlierResults.keep(plan().keepingFoldersIn(folder), folder, listener::warned);
            StudyExecution execution = new StudyExecution(plan, folder, listener);
            if (slurm.isEmpty()) {
                return execution.runHere(jobs.orElse(CORES), runner);
            }
            BatchScript script = new BatchScript(plan.study().slurm().setup(), slurm.get(), folders);
            return execution.runOnSlurm(jobs, script, cancelled);
        });
    }

    /**
     * Stops the study for good, once it has been validated. Slurm jobs go on. A new {@code Study} that runs into the same
     * folder takes up what is left.
     */
    public void cancel() {
        cancelled.countDown();
        runner.stop();
    }

    private StudyPlan plan() {
        List<Path> classPath = slurm.map(Distribution::classPath).orElseGet(Fingerprints::ownClassPath);
        List<Path> searched =
                new ArrayList<>(slurm.map(Distribution::pluginFolders).orElse(List.of()));
        searched.addAll(folders);
        Plugins plugins = Plugins.load(searched);
        plugins.loadErrors().forEach(listener::warned);
        List<TomlNode> changes = overrides.stream().map(Supplier::get).toList();
        StudyDefinition study = StudyReader.read(file, changes, plugins, listener::warned);
        return StudyPlanner.plan(study, plugins, classPath, Math.min(jobs.orElse(CORES), CORES), listener);
    }
}
