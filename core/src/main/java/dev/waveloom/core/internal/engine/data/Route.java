package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.solver.Port;
import java.util.Optional;

/** One leg of a field's way: from its writer to the mesh that it is exchanged on, or from there to a reader. */
public interface Route {
    /** Sets the leg up, again after each change of a mesh. There is no transfer where nothing needs doing. */
    Optional<MeshTransfer> between(Port from, Port to);

    /** The field's mapping alone, from its old mesh to its new one; nothing if it cannot map between these. */
    default Optional<MeshTransfer> mapping(Port from, Port to) {
        return Optional.empty();
    }
}
