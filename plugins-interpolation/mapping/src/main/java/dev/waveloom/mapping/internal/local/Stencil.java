package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.PrincipalAxes;
import dev.waveloom.mapping.internal.geometry.Vector;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import java.util.Arrays;

/** Rings of neighbours around a vertex. The centre has the index 0, and its own neighbours follow it. */
final class Stencil {
    /** Twice the number of monomials up to degree 4 on a surface. */
    private static final int MIN_SIZE = 30;

    private static final int MAX_RINGS = 6;

    /** The rings do not grow through a vertex with more edges, such as the pole of a sphere. */
    private static final int MAX_VALENCE = 40;

    private final Vector centre;
    private final int valence;
    private final Vector[] offsets;
    private final TangentCoordinates coordinates;
    private int[] vertices = new int[2 * MIN_SIZE];
    private int size;

    /** The mesh must have more than one vertex. */
    Stencil(Connectivity mesh, int vertex) {
        centre = mesh.point(vertex);
        valence = mesh.neighbors(vertex).length;
        PrincipalAxes directions = new PrincipalAxes();
        PrincipalAxes edges = new PrincipalAxes();
        int edgeCount = 0;
        include(vertex);
        for (int ring = 0, next = 0; ring < MAX_RINGS && size < MIN_SIZE; ring++) {
            for (int end = size; next < end; next++) {
                int[] neighbors = mesh.neighbors(vertices[next]);
                if (next > 0 && neighbors.length > MAX_VALENCE) {
                    continue;
                }
                for (int neighbor : neighbors) {
                    Vector edge = mesh.point(neighbor).minus(mesh.point(vertices[next]));
                    directions.add(edge, 1 / edge.squaredLength());
                    edges.add(edge, 1);
                    include(neighbor);
                }
                edgeCount += neighbors.length;
            }
        }
        offsets = new Vector[size];
        Arrays.setAll(offsets, i -> mesh.point(vertices[i]).minus(centre));
        coordinates = TangentCoordinates.of(offsets, directions, edges, edgeCount);
    }

    private void include(int vertex) {
        for (int i = size - 1; i >= 0; i--) {
            if (vertices[i] == vertex) {
                return;
            }
        }
        if (size == vertices.length) {
            vertices = Arrays.copyOf(vertices, 2 * size);
        }
        vertices[size++] = vertex;
    }

    int size() {
        return size;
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
        for (int i = 0; i < size; i++) {
            if (weights[i] != 0) {
                consumer.accept(vertices[i], weights[i]);
            }
        }
    }
}
