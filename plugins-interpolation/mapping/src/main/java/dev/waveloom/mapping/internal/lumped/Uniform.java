package dev.waveloom.mapping.internal.lumped;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;

/** One value on a whole boundary: the same at each vertex, or as a total that is spread evenly over the area. */
public final class Uniform extends LumpedMapping {
    @Override
    public String name() {
        return "uniform";
    }

    @Override
    public String summary() {
        return "From one value to a mesh: at each vertex, or if conservative, shared by area";
    }

    @Override
    public boolean needsConnectivity() {
        return true;
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        return spread(source, ones(target));
    }

    @Override
    public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        return spread(writer, shares(reader));
    }
}
