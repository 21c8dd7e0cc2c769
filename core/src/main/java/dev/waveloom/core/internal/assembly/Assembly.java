package dev.waveloom.core.internal.assembly;

import com.google.common.base.Throwables;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.input.internal.Problems;
import java.util.List;

/**
 * The objects of one run or check, as its Guice injector builds them. {@link #prepare} does all that needs no outside
 * program, and goes on past whatever is broken, so that the user hears every problem at once; {@link #launch} does the
 * rest. Only then can the engine be asked for.
 */
public final class Assembly implements AutoCloseable {
    private final Injector injector;

    /** The assembly for a check, which has no engine. */
    public Assembly(PluginModule plugins) {
        this.injector = Guice.createInjector(plugins);
    }

    /** The assembly for a run. */
    public Assembly(PluginModule plugins, OutputModule output) {
        this.injector = Guice.createInjector(plugins, new EngineModule(), output);
    }

    /** One of the objects, built on first use. What building it throws is passed on as it is. */
    public <T> T get(Class<T> type) {
        try {
            return injector.getInstance(type);
        } catch (ProvisionException e) {
            if (e.getCause() != null) {
                Throwables.throwIfUnchecked(e.getCause());
            }
            throw e;
        }
    }

    /** Creates every plugin, and connects the solvers that start no program. */
    public void prepare() {
        get(SolverSetup.class).prepare();
        get(FieldSetup.class).prepare();
        get(CouplingPlugins.class);
        get(WriterPlugins.class);
        get(FieldSetup.class).connect();
        get(Problems.class).throwIfAny();
    }

    /** Starts the programs, connects them, and takes every solver's start values. */
    public void launch() {
        get(SolverSetup.class).startPrograms();
        get(FieldSetup.class).connect();
        get(Problems.class).throwIfAny();
        get(FieldSetup.class).connectors().forEach(FieldConnector::publishMappingCheck);
        get(SolverSetup.class).takeStartValues();
        get(Problems.class).throwIfAny();
    }

    /** What the run will do, for people. */
    public List<String> description() {
        return get(RunDescription.class).lines();
    }

    /** The providers that the case has named. */
    public List<InstalledProvider<?>> providers() {
        return get(PluginFactory.class).used();
    }

    /** The plugins that say, before any program has started, that they cannot restart. */
    public List<String> withoutRestart() {
        return get(PluginFactory.class).withoutRestart();
    }

    public List<Participant> solvers() {
        return get(SolverSetup.class).participants();
    }

    /** Tells the solvers that the last window has been accepted. */
    public void finish() {
        get(SolverSetup.class).finish();
    }

    /** Closes the plugins. */
    @Override
    public void close() {
        get(PluginFactory.class).close();
    }
}
