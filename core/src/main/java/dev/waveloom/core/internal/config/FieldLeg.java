package dev.waveloom.core.internal.config;

import dev.waveloom.api.mapping.MappingProvider;
import java.util.Optional;
import java.util.function.Function;

/**
 * What is done to a field on one leg of its way: from its writer to the mesh that it is exchanged on, or from there to
 * a reader.
 *
 * @param action applied after the mapping, on the leg's last mesh
 */
public record FieldLeg(
        Optional<PluginSettings<MappingProvider>> mapping, Constraint constraint, Optional<Action> action) {
    /** What a mapping keeps: constants, sums, or integrals over a surface or a volume. */
    public enum Constraint {
        CONSISTENT,
        CONSERVATIVE,
        SCALED_CONSISTENT_SURFACE,
        SCALED_CONSISTENT_VOLUME;

        public boolean isScaled() {
            return this == SCALED_CONSISTENT_SURFACE || this == SCALED_CONSISTENT_VOLUME;
        }
    }

    /** Turns values per area into values per vertex, or back. */
    public enum Action {
        MULTIPLY_BY_AREA,
        DIVIDE_BY_AREA
    }

    /** Whether it uses the cells of the mesh that it starts from. */
    public boolean needsSourceCells() {
        return constraint.isScaled()
                || (constraint == Constraint.CONSISTENT && asks(MappingProvider::needsConnectivity));
    }

    /** Whether it uses the cells of the mesh that it leads to. */
    public boolean needsTargetCells() {
        return constraint.isScaled()
                || action.isPresent()
                || (constraint == Constraint.CONSERVATIVE && asks(MappingProvider::needsConnectivity));
    }

    public boolean needsGradient() {
        return asks(MappingProvider::needsGradient);
    }

    private boolean asks(Function<MappingProvider, Boolean> question) {
        return mapping.flatMap(PluginSettings::installed)
                .filter(installed -> installed.ask(question))
                .isPresent();
    }
}
