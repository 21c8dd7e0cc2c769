package dev.waveloom.mapping.internal.lumped;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;

/** The mean over a surface, such as that of a temperature. */
public final class Mean extends LumpedMapping {
    @Override
    public String name() {
        return "mean";
    }

    @Override
    public String summary() {
        return "From a mesh to one value: the mean, weighted by area where the mesh has cells";
    }

    @Override
    public boolean needsConnectivity() {
        return true;
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        return collect(shares(source), target);
    }

    @Override
    public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        throw new SetupException("a mean keeps no sum; use type = \"sum\", or remove the constraint");
    }
}
