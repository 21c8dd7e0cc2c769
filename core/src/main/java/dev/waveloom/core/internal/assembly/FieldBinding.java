package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.solver.Binding;
import dev.waveloom.core.internal.config.CaseSettings;
import java.util.Optional;

/** One end of a field, as its solver hears of it. */
record FieldBinding(CaseSettings.Field settings, CaseSettings.End end, PortRegistry ports, CellNeeds cells)
        implements Binding {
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
    public boolean hasReaders() {
        return !settings.to().isEmpty();
    }

    @Override
    public boolean needsConnectivity() {
        return cells.at(settings, end);
    }

    @Override
    public boolean needsGradient() {
        return end.equals(settings.from())
                && (settings.write().needsGradient() || settings.read().needsGradient());
    }
}
