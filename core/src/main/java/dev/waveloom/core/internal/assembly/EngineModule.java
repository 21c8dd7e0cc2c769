package dev.waveloom.core.internal.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.run.Listener;
import java.util.List;
import java.util.Optional;

/** Binds one run's plugins, from which Guice builds the steering, the stopping test and the loop. */
public final class EngineModule extends AbstractModule {
    private final CaseAssembly setup;
    private final WindowSequence clock;
    private final CouplingScheme sweep;
    private final Listener listener;

    public EngineModule(CaseAssembly setup, WindowSequence clock, CouplingScheme sweep, Listener listener) {
        this.setup = setup;
        this.clock = clock;
        this.sweep = sweep;
        this.listener = listener;
    }

    @Override
    protected void configure() {
        bind(CaseSettings.class).toInstance(setup.settings());
        bind(WindowSequence.class).toInstance(clock);
        bind(CouplingScheme.class).toInstance(sweep);
        bind(Listener.class).toInstance(listener);
        bind(new TypeLiteral<List<Participant>>() {}).toInstance(setup.solvers());
        bind(new TypeLiteral<List<CoupledField>>() {}).toInstance(setup.fields());
        bind(new TypeLiteral<Optional<PluginInstance<Predictor>>>() {}).toInstance(setup.predictor());
        bind(new TypeLiteral<Optional<PluginInstance<Accelerator>>>() {}).toInstance(setup.accelerator());
    }
}
