package dev.waveloom.mapping.internal.lumped;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;

/** The total of values at vertices, such as nodal forces. */
public final class Sum extends LumpedMapping {
    @Override
    public String name() {
        return "sum";
    }

    @Override
    public String summary() {
        return "From a mesh to one value: the sum over its vertices";
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        return collect(ones(source), target);
    }

    @Override
    public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        return between(writer, reader);
    }
}
