package dev.waveloom;

import dev.waveloom.api.Provider;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.assembly.PluginInterceptor;
import dev.waveloom.core.internal.config.Overrides;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.output.TemporaryFolder;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Runs a case from Java.
 *
 * <pre>
 * Result result = Simulation.ofFile(Path.of("heat.toml")).set("time.window", 0.1).plugins(folder).run();
 * </pre>
 *
 * Plugins come from the class path, from {@code WAVELOOM_PLUGINS} and from {@link #plugins}. Runs share no state, so
 * several can go at once, each from a {@code Simulation} of its own. Interrupting the thread stops its run.
 */
public final class Simulation {
    private final Supplier<TomlNode> file;
    private final List<Supplier<TomlNode>> overrides = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final List<Provider<?, ?>> providers = new ArrayList<>();
    private final Map<String, SolverProvider> solvers = new LinkedHashMap<>();
    private Listener listener = new Listener() {};
    private Optional<Path> out = Optional.empty();
    private StartMode start = StartMode.FRESH;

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
     * Overrides a dotted key, as {@code --set} does.
     *
     * @param value a number, a boolean, a path, or a list or map of such values and of texts; or else a text that is read
     *     as {@code --set} reads it, as TOML or a bare word
     */
    public Simulation set(String key, Object value) {
        if (value instanceof Path || value instanceof List || value instanceof Map) {
            Origin origin = Origin.of("--set " + key);
            TomlNode node = TomlNode.of(value, origin);
            overrides.add(() -> node.under(Overrides.key(key, origin)));
        } else {
            String assignment = key + "=" + value;
            overrides.add(() -> Overrides.parse(assignment));
        }
        return this;
    }

    /** Adds a folder of plugins, such as a distribution's {@code plugins}. */
    public Simulation plugins(Path folder) {
        folders.add(folder);
        return this;
    }

    /** Offers a provider of the caller's, of any of the five kinds, as a {@code type}. */
    public Simulation provider(Provider<?, ?> provider) {
        providers.add(provider);
        return this;
    }

    /** Has a solver of the caller's stand for {@code [solvers.NAME]}, which the case may omit. The run closes it. */
    public Simulation solver(String name, Solver solver) {
        solvers.put(name, new OwnSolver(solver));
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

    /** Replaces even an unfinished run in the folder, as {@code --overwrite} does. */
    public Simulation overwrite() {
        start = StartMode.OVERWRITE;
        return this;
    }

    /**
     * Runs the case on this thread. A run that fails or does not converge returns too: look at its status.
     *
     * @throws BadInputException if the case cannot run as it is written
     */
    public Result run() {
        try {
            return execute();
        } catch (InvalidInputException e) {
            throw new BadInput(e.problems().stream().map(Problem::toString).toList());
        }
    }

    private Result execute() {
        TomlNode tree = Overrides.apply(
                file.get(), overrides.stream().map(Supplier::get).toList());
        PluginCatalog catalog = PluginCatalog.load(folders);
        for (Provider<?, ?> provider : providers) {
            catalog = catalog.with(provider);
        }
        catalog.faults().forEach(listener::warned);
        CaseRunner job = new CaseRunner(tree, catalog, new LinkedHashMap<>(solvers), PluginInterceptor.NONE);
        Cancellation brake = new Cancellation();
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            return job.run(out.orElseGet(scratch::path), start, listener, brake);
        } finally {
            if (brake.isInterrupted()) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static final class BadInput extends BadInputException {
        private static final long serialVersionUID = 1;

        BadInput(List<String> problems) {
            super(problems);
        }
    }

    private record OwnSolver(Solver solver) implements SolverProvider {
        @Override
        public String name() {
            return "embedded";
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
