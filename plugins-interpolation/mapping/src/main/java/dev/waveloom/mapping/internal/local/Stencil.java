package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.Vector;

/** The vertices that interpolate near one of them, the centre. It has the index 0, and its own neighbours follow it. */
final class Stencil {
    private final Vector centre;
    private final int valence;
    private final Vector[] offsets;
    private final TangentCoordinates coordinates;
    private final int[] vertices;

    /** The vertex must have an edge. */
    Stencil(Connectivity mesh, int vertex) {
        Rings rings = new Rings(mesh, vertex);
        centre = mesh.point(vertex);
        valence = mesh.neighbors(vertex).length;
        vertices = rings.vertices();
        offsets = mesh.ways(vertex, vertices);
        coordinates = TangentCoordinates.of(offsets, rings);
    }

    int size() {
        return vertices.length;
    }

    Vector centre() {
        return centre;
    }

    /** The number of the centre's own neighbours. */
    int valence() {
        return valence;
    }

    /** The way from the centre to a vertex. */
    Vector offset(int index) {
        return offsets[index];
    }

    TangentCoordinates coordinates() {
        return coordinates;
    }

    /** Hands over a weight for each vertex, by its number in the mesh. */
    void emit(double[] weights, WeightConsumer consumer) {
        for (int i = 0; i < vertices.length; i++) {
            if (weights[i] != 0) {
                consumer.accept(vertices[i], weights[i]);
            }
        }
    }
}
