package dev.waveloom.core.internal;

import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.core.internal.assembly.Assembly;
import dev.waveloom.core.internal.assembly.PluginInterceptor;
import dev.waveloom.core.internal.assembly.PluginModule;
import dev.waveloom.core.internal.assembly.PluginServices;
import dev.waveloom.core.internal.config.CaseReader;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.output.EventDispatcher;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.core.internal.output.TemporaryFolder;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.restart.RunFolder;
import dev.waveloom.core.internal.restart.SavePolicy;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.core.internal.restart.StoredCase;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.Listener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A case with the plugins that it may use. Runners share no state, so any number can be checked or run at once.
 *
 * @param tree the case file, after any overrides
 * @param ownSolvers solvers of the caller's, in place of those that the file names
 */
public record CaseRunner(
        TomlNode tree, PluginCatalog catalog, Map<String, SolverProvider> ownSolvers, PluginInterceptor instrument) {
    public CaseRunner(TomlNode tree, PluginCatalog catalog) {
        this(tree, catalog, Map.of(), PluginInterceptor.NONE);
    }

    /**
     * Validates the case as far as can be done without starting a program.
     *
     * @throws dev.waveloom.input.internal.InvalidInputException with all of its problems
     * @throws dev.waveloom.core.internal.engine.RunFailure if a plugin fails while it is set up
     */
    public CheckedCase check() {
        return check(assembly -> {});
    }

    /** Checks the case, and that a run could start in a folder. Returns the plugins that cannot restart. */
    public List<String> checkRestart(Path out, StartMode start, SavePolicy policy) {
        CaseRunner runner = startingIn(out, start);
        List<String> obstacles = new ArrayList<>();
        runner.check(assembly -> {
            PluginServices services = assembly.get(PluginServices.class);
            new RunFolder(out, start, policy, assembly.get(CaseSettings.class), new Section("", runner.tree), any -> {})
                    .checkStart(services.dependencies(), services.copies());
            obstacles.addAll(assembly.withoutRestart());
        });
        return obstacles;
    }

    private CheckedCase check(Consumer<Assembly> furtherChecks) {
        Problems problems = new Problems();
        CaseSettings settings = read(problems);
        EventDispatcher events = new EventDispatcher(new Listener() {});
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            PluginServices services =
                    new PluginServices(scratch::results, events::warned, new Cancellation(), PluginInterceptor.NONE);
            try (Assembly assembly = new Assembly(new PluginModule(settings, problems, services))) {
                assembly.prepare();
                furtherChecks.accept(assembly);
                return new CheckedCase(
                        settings,
                        assembly.description(),
                        events.warnings(),
                        services.dependencies(),
                        services.workFolders(),
                        assembly.providers());
            }
        }
    }

    /**
     * Runs the case into a folder. However it ends, the summary says so.
     *
     * @throws dev.waveloom.input.internal.InvalidInputException if the case or the folder will not do
     */
    public Summary run(Path out, StartMode start, SavePolicy policy, Listener listener, Cancellation cancellation) {
        return new CaseRun(startingIn(out, start), out, start, policy, listener, cancellation).execute();
    }

    private CaseRunner startingIn(Path out, StartMode start) {
        TomlNode file = start.resumes() ? StoredCase.withSavedDefaults(tree, out) : tree;
        return new CaseRunner(file, catalog, ownSolvers, instrument);
    }

    /** The settings, with stand-ins for the parts that have problems. */
    public CaseSettings read(Problems problems) {
        return CaseReader.read(tree, catalog, ownSolvers, problems);
    }
}
