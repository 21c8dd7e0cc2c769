package dev.waveloom.core.internal.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Binds the settings, and creates the plugins that they name. */
public final class PluginModule extends AbstractModule {
    /** Relative tolerances below this are near the round-off of a norm. */
    private static final double ROUND_OFF = 1e-13;

    private final CaseSettings settings;
    private final Problems problems;
    private final PluginServices services;

    /** The module for a case whose reading may already have found problems. */
    public PluginModule(CaseSettings settings, Problems problems, PluginServices services) {
        this.settings = settings;
        this.problems = problems;
        this.services = services;
    }

    @Override
    protected void configure() {
        binder().requireAtInjectOnConstructors();
        binder().disableCircularProxies();
        bind(CaseSettings.class).toInstance(settings);
        bind(Problems.class).toInstance(problems);
        bind(PluginServices.class).toInstance(services);
    }

    @Provides
    @Singleton
    CouplingPlugins couplingPlugins(PluginFactory factory, FieldSetup fields) {
        Optional<PluginInstance<Predictor>> predictor = Optional.empty();
        Optional<PluginInstance<Accelerator>> accelerator = Optional.empty();
        // The solver that chooses a window has crossed it before there is anything to predict.
        if (settings.fields().stream().anyMatch(settings::isIterated)
                && settings.time().leader().isEmpty()) {
            predictor = factory.create(settings.predictor(), PluginRole.ofRun("predictor"));
        }
        if (settings.iterates()) {
            accelerator = factory.create(
                    settings.accelerator(), PluginRole.ofAccelerator(fields.waveformFields(), intermediateFields()));
            settings.fields().forEach(this::checkTolerance);
        } else if (!settings.coupling().scheme().isImplicit()
                && !List.of("", "none").contains(settings.accelerator().type())) {
            services.warn("an explicit scheme crosses each window once, so [acceleration] has no effect");
        }
        return new CouplingPlugins(
                predictor,
                accelerator,
                factory.create(settings.criterion(), PluginRole.ofRun("convergence")),
                factory.create(settings.controller(), PluginRole.ofRun("window-controller")));
    }

    @Provides
    @Singleton
    WriterPlugins writerPlugins(PluginFactory factory) {
        Map<String, PluginInstance<ResultWriter>> writers = new LinkedHashMap<>();
        settings.output()
                .writers()
                .forEach((name, writer) -> factory.create(writer, PluginRole.ofWriter(name))
                        .ifPresent(created -> writers.put(name, created)));
        return new WriterPlugins(writers);
    }

    private Map<String, List<String>> intermediateFields() {
        Map<String, List<String>> byWriter = new LinkedHashMap<>();
        for (CaseSettings.Solver solver : settings.solvers()) {
            List<String> names = settings.fields().stream()
                    .filter(field -> field.from().solver().equals(solver.name())
                            && !settings.isIterated(field)
                            && settings.schemes().isInLoop(field)
                            && field.to().stream()
                                    .anyMatch(end -> settings.schemes().cycle().contains(end.solver())))
                    .map(CaseSettings.Field::name)
                    .toList();
            if (!names.isEmpty()) {
                byWriter.put(solver.name(), names);
            }
        }
        return Collections.unmodifiableMap(byWriter);
    }

    private void checkTolerance(CaseSettings.Field field) {
        field.tolerance()
                .filter(limit -> limit.relative() < ROUND_OFF && limit.absolute() == 0)
                .ifPresent(limit -> services.warn("the tolerance " + Words.brief(limit.relative())
                        + " is at round-off, and may never be met; a change that is lost in the round-off of a field"
                        + " counts as converged"));
    }
}
