package dev.waveloom.api.solver;

import java.util.Optional;

/**
 * One end of a field, as the case file describes it. A solver that declares no ports of its own, such as an outside
 * program, builds them from these. Implemented by Waveloom.
 */
public interface Binding {
    /** The field's name in the case. */
    String field();

    /** The solver's name for it, which its {@link Port} must have. */
    String name();

    /** The name of the solver's mesh, where the case gives one. */
    Optional<String> mesh();

    /** Whether it has a component for each dimension: as the case says, or as a writer that starts no program declares. */
    boolean isVector();

    /** Whether the writer is to give a start value; if not, the field starts at zero. */
    boolean hasStartValue();

    /** Whether any solver reads it. If none does, it is there for a probe. */
    default boolean hasReaders() {
        return true;
    }

    /** Whether the field's mapping would use the edges and triangles of this end's mesh. */
    default boolean needsConnectivity() {
        return false;
    }

    /** Whether the field's mapping uses gradients, which this end is to {@linkplain Window#writeGradient write}. */
    default boolean needsGradient() {
        return false;
    }
}
