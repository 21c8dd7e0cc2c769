package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.mapping.internal.geometry.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/** A mapping that ignores some coordinates, as between two quasi-2D meshes of different depth. */
record DeadAxes(Mapping inner, List<Axis> axes, Map<Mesh, Mesh> flattened) implements Mapping {
    DeadAxes(Mapping inner, List<Axis> axes) {
        this(inner, axes, new WeakHashMap<>());
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        return inner.between(flat(source), flat(target));
    }

    @Override
    public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        return inner.conservativeBetween(flat(writer), flat(reader));
    }

    /** A field that varies along a dead axis is not meant to arrive. */
    @Override
    public boolean interpolates() {
        return false;
    }

    /** The same object for the same mesh, so that the inner mapping can keep its factors. */
    private Mesh flat(Mesh mesh) {
        if (IntStream.range(0, mesh.dimensions()).allMatch(axis -> axes.contains(Axis.of(axis)))) {
            throw new SetupException(RbfProvider.DEAD_AXES, "every axis of " + mesh + " is dead; leave one");
        }
        return flattened.computeIfAbsent(mesh, any -> {
            double[] coordinates = mesh.coordinates();
            Arrays.setAll(coordinates, i -> axes.contains(Axis.of(i % mesh.dimensions())) ? 0 : coordinates[i]);
            return Mesh.of(mesh.name(), mesh.dimensions(), coordinates);
        });
    }
}
