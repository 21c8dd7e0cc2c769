package dev.waveloom.core.internal.engine.data;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A field has moved to another mesh.
 *
 * @param mapping sets up the map from the old mesh to the new one, if there is one
 */
public record MeshChange(CoupledField field, Supplier<Optional<MeshTransfer>> mapping) {}
