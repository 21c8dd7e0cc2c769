package dev.waveloom;

import dev.waveloom.api.Provider;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.door.CheckView;
import dev.waveloom.core.internal.door.LocatedValues;
import dev.waveloom.core.internal.door.PluginWrappers;
import dev.waveloom.core.internal.door.PublicErrors;
import dev.waveloom.core.internal.door.SettingsView;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.output.TemporaryFolder;
import dev.waveloom.core.internal.output.Version;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.restart.SavePolicy;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.CheckReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Located;
import dev.waveloom.run.Result;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.run.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Checks or runs a case from Java.
 *
 * <pre>
 * Result result = Simulation.ofFile(Path.of("heat.toml")).set("time.window", 0.1).plugins(folder).run();
 * </pre>
 *
 * Plugins come from the class path, from {@code WAVELOOM_PLUGINS} and from {@link #plugins}. Runs share no state, so
 * several can go at once, each from a {@code Simulation} of its own. Interrupting the thread stops its run, as
 * {@link #cancel} does. No method but that and {@link #saveAndStop} may be called from another thread.
 */
public final class Simulation {
    private final Supplier<TomlNode> file;
    private final List<Supplier<TomlNode>> overrides = new ArrayList<>();
    private final List<String> omitted = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final List<Provider<?, ?>> providers = new ArrayList<>();
    private final Map<String, SolverProvider> solvers = new LinkedHashMap<>();
    private final List<BiFunction<String, Solver, Solver>> solverWrappers = new ArrayList<>();
    private final List<UnaryOperator<Accelerator>> acceleratorWrappers = new ArrayList<>();
    private Optional<Plugins> loaded = Optional.empty();
    private Listener listener = new Listener() {};
    private Optional<Path> out = Optional.empty();
    private StartMode start = StartMode.FRESH;
    private boolean autosaves;
    private volatile Cancellation cancellation = new Cancellation();
    private volatile SavePolicy policy = new SavePolicy(false, cancellation);
    private volatile boolean suspended;
    private volatile boolean cancelled;

    private Simulation(Supplier<TomlNode> file) {
        this.file = file;
    }

    /** The case in a file. */
    public static Simulation ofFile(Path file) {
        return new Simulation(() -> TomlReader.read(file));
    }

    /** The case in a TOML text, whose paths start from the current folder. */
    public static Simulation ofText(String toml) {
        return new Simulation(() -> TomlReader.parse(toml, Origin.of("the case").at(1)));
    }

    /**
     * The case in a map of tables, with the keys of a case file.
     *
     * @throws IllegalArgumentException if the value is not a map
     */
    public static Simulation of(Located tables) {
        TomlNode tree = LocatedValues.toNode(tables);
        if (!tree.isTable()) {
            throw new IllegalArgumentException("a case is a map of tables, but this is " + tables.value());
        }
        return new Simulation(() -> tree);
    }

    /** Waveloom's version, such as {@code 1.1.0}. */
    public static String version() {
        return Version.current();
    }

    /**
     * Another simulation of this case, with its overrides, plugins, solvers and wrappers. It has no listener and no folder
     * for results yet, does not resume, and is not cancelled.
     */
    public Simulation copy() {
        Simulation copy = new Simulation(file);
        copy.overrides.addAll(overrides);
        copy.omitted.addAll(omitted);
        copy.folders.addAll(folders);
        copy.providers.addAll(providers);
        copy.solvers.putAll(solvers);
        copy.solverWrappers.addAll(solverWrappers);
        copy.acceleratorWrappers.addAll(acceleratorWrappers);
        copy.loaded = loaded;
        return copy;
    }

    /**
     * Overrides a dotted key, as {@code --set} does.
     *
     * @param value a number, a boolean, a path, a {@link Located} value, or a list or map of numbers, booleans, paths and
     *     texts; or else a text that is read as {@code --set} reads it, as TOML or a bare word
     */
    public Simulation set(String key, Object value) {
        if (value instanceof Located located) {
            TomlNode node = LocatedValues.toNode(located);
            overrides.add(() -> node.under(Overrides.key(key, node.origin())));
        } else {
            overrides.add(Overrides.of(key, value));
        }
        return this;
    }

    /** Overrides a key by the very text that {@code --set} takes, such as {@code time.window=0.1}. */
    public Simulation set(String assignment) {
        overrides.add(() -> Overrides.parse(assignment));
        return this;
    }

    /** Leaves a dotted key or a whole table out of the case, even if an override sets it. */
    public Simulation omit(String key) {
        omitted.add(key);
        return this;
    }

    /** Uses plugins that were loaded before. That spares each run the search, and the warnings of their load errors. */
    public Simulation plugins(Plugins plugins) {
        loaded = Optional.of(plugins);
        return this;
    }

    /** Adds a folder of plugins, such as a distribution's {@code plugins}. */
    public Simulation plugins(Path folder) {
        folders.add(folder);
        return this;
    }

    /** Offers a provider of the caller's, of any kind, as a {@code type}. */
    public Simulation provider(Provider<?, ?> provider) {
        providers.add(provider);
        return this;
    }

    /** Has a solver of the caller's stand for {@code [solvers.NAME]}, which the case may omit. The run closes it. */
    public Simulation solver(String name, Solver solver) {
        solvers.put(name, new OwnSolver(solver));
        return this;
    }

    /** Has a run call each solver through a wrapper, which is made from its name and the solver, and must close it. */
    public Simulation wrapSolvers(BiFunction<String, Solver, Solver> wrapper) {
        solverWrappers.add(wrapper);
        return this;
    }

    /** Has a run call each instance of its accelerator through a wrapper, which must close it. */
    public Simulation wrapAccelerator(UnaryOperator<Accelerator> wrapper) {
        acceleratorWrappers.add(wrapper);
        return this;
    }

    /** Sets the listener that hears the run's events. */
    public Simulation listener(Listener events) {
        listener = events;
        return this;
    }

    /** Sets the folder for the result files; with none, they are not kept. */
    public Simulation out(Path folder) {
        out = Optional.of(folder);
        return this;
    }

    /** Goes on from the last restart file in the folder, as {@code --resume} does. */
    public Simulation resume() {
        start = StartMode.RESUME;
        return this;
    }

    /**
     * Goes on from the last restart file even if the case or its files have changed, as {@code --resume
     * --accept-changes} does. The summary records the changes.
     */
    public Simulation resumeAcceptingChanges() {
        start = StartMode.RESUME_WITH_CHANGES;
        return this;
    }

    /** Replaces even an unfinished run in the folder, as {@code --overwrite} does. */
    public Simulation overwrite() {
        start = StartMode.OVERWRITE;
        return this;
    }

    /**
     * Writes restart files whether or not the case asks for them: after the first window, and then as often as takes a
     * small share of the run's time.
     */
    public Simulation autosave() {
        autosaves = true;
        return this;
    }

    /**
     * Reads the case's settings, and creates no plugin.
     *
     * @throws BadInputException with the problems that show without a plugin; {@link #check} finds the others too
     */
    public Settings settings() {
        return PublicErrors.translate(() -> {
            Problems problems = new Problems();
            Settings settings = new SettingsView(runner().read(problems));
            problems.throwIfAny();
            return settings;
        });
    }

    /**
     * Validates the case, as {@code waveloom check} does. It sets up the plugins and closes them, a {@linkplain #solver
     * solver of the caller's} too, but starts no program and keeps no file.
     *
     * @throws BadInputException if the case cannot run as it is written
     * @throws RunFailedException if a plugin fails while it is set up
     */
    public CheckReport check() {
        return PublicErrors.translate(() -> new CheckView(runner().check()));
    }

    /**
     * Validates the case as {@link #check} does, and that a run could start or resume in its folder, in which nothing is
     * deleted. Not part of the API.
     *
     * @return the plugins that would keep it from being saved, such as {@code solver 'wall'}, as far as that shows
     *     without starting a program
     * @throws BadInputException if the case cannot run as it is written, or not in this folder
     * @throws RunFailedException if a plugin fails while it is set up
     */
    public List<String> checkRestart() {
        return PublicErrors.translate(() -> {
            try (TemporaryFolder scratch = new TemporaryFolder()) {
                return runner().checkRestart(
                                out.orElseGet(scratch::path), start, new SavePolicy(autosaves, new Cancellation()));
            }
        });
    }

    /**
     * Runs the case on this thread. A run that fails or does not converge returns too: look at its status.
     *
     * @throws BadInputException if the case cannot run as it is written
     */
    public Result run() {
        return PublicErrors.translate(this::execute);
    }

    /** Stops the run from any thread, and any later run of this simulation. Its result says that it was interrupted. */
    public void cancel() {
        cancelled = true;
        cancellation.interrupt();
    }

    /**
     * From any thread, has the run write a restart file after the next window that allows one, and then stop as
     * interrupted; any later run too. One that writes no restart files, or is at its end, goes on.
     */
    public void saveAndStop() {
        suspended = true;
        policy.suspend();
    }

    private Result execute() {
        CaseRunner runner = runner();
        Cancellation own = new Cancellation();
        cancellation = own;
        policy = new SavePolicy(autosaves, own);
        // In this order, a cancel() at any moment either finds the new object or has set the flag.
        if (cancelled) {
            own.interrupt();
        }
        if (suspended) {
            policy.suspend();
        }
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            return runner.run(out.orElseGet(scratch::path), start, policy, listener, own);
        } finally {
            if (own.isInterrupted() && !cancelled && !suspended) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private CaseRunner runner() {
        TomlNode tree = Overrides.apply(
                file.get(), overrides.stream().map(Supplier::get).toList());
        for (String key : omitted) {
            tree = tree.without(Overrides.key(key, Origin.of("omit " + key)));
        }
        PluginCatalog catalog = catalog();
        for (Provider<?, ?> provider : providers) {
            catalog = catalog.with(provider);
        }
        return new CaseRunner(
                tree,
                catalog,
                new LinkedHashMap<>(solvers),
                new PluginWrappers(List.copyOf(solverWrappers), List.copyOf(acceleratorWrappers)));
    }

    private PluginCatalog catalog() {
        if (loaded.isPresent() && folders.isEmpty()) {
            return loaded.get().catalog();
        }
        List<Path> all = new ArrayList<>(loaded.map(Plugins::folders).orElse(List.of()));
        all.addAll(folders);
        PluginCatalog catalog = PluginCatalog.load(all);
        catalog.faults().forEach(listener::warned);
        return catalog;
    }

    private record OwnSolver(Solver solver) implements SolverProvider {
        @Override
        public String name() {
            return "embedded";
        }

        @Override
        public boolean choosesWindows() {
            return true; // It is the caller's to say, and the run fails if it does not.
        }

        @Override
        public String summary() {
            return "An object of the calling program";
        }

        @Override
        public Solver create(SolverContext context) {
            return solver;
        }
    }
}
