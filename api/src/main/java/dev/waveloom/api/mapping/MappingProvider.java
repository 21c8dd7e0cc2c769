package dev.waveloom.api.mapping;

import dev.waveloom.api.Context;
import dev.waveloom.api.Provider;

/** Offers a {@link Mapping} as a {@code type} for {@code [fields.NAME.mapping]}. The key {@code constraint} is Waveloom's. */
public interface MappingProvider extends Provider<Mapping, Context> {
    /** Whether it uses the edges and triangles of the mesh that it interpolates on. Programs are then asked for them. */
    default boolean needsConnectivity() {
        return false;
    }

    /** Whether its operators {@linkplain LinearOperator#addGradient use gradients}. Writers are then asked for them. */
    default boolean needsGradient() {
        return false;
    }
}
