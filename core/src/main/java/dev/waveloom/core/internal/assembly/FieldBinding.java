package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.core.internal.config.CaseKeys.Constraint;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.PluginSettings;
import java.util.Optional;

/** One end of a field, as its solver hears of it. */
record FieldBinding(CaseSettings.Field settings, CaseSettings.End end, PortRegistry ports) implements Binding {
    @Override
    public String field() {
        return settings.name();
    }

    @Override
    public String name() {
        return end.port();
    }

    @Override
    public Optional<String> mesh() {
        return end.mesh();
    }

    @Override
    public boolean isVector() {
        return settings.vector().orElseGet(() -> ports.isWrittenAsVector(settings));
    }

    @Override
    public boolean hasStartValue() {
        return settings.initialized();
    }

    @Override
    public boolean needsConnectivity() {
        boolean writes = end.solver().equals(settings.from().solver());
        return writes == (settings.constraint() == Constraint.CONSISTENT)
                && settings.mapping()
                        .flatMap(PluginSettings::installed)
                        .filter(mapping -> mapping.ask(MappingProvider::needsConnectivity))
                        .isPresent();
    }
}
