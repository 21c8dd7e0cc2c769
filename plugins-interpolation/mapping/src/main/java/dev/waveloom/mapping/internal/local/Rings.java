package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.PrincipalAxes;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;

/** Gathers whole rings of neighbours around a vertex, breadth first, and the moments of the edges that lead to them. */
final class Rings {
    /** Twice the number of monomials up to degree 4 on a surface. */
    private static final int MIN_SIZE = 30;

    /** On a large mesh fewer do: three rings of a grid. That halves the set-up, and the error is small there anyway. */
    private static final int MIN_SIZE_IF_LARGE = 25;

    static final int LARGE_MESH = 20_000;

    private static final int MAX_RINGS = 6;

    /** The rings do not grow through a vertex with more edges, such as the pole of a sphere. */
    private static final int MAX_VALENCE = 40;

    private final Connectivity mesh;
    private final PrincipalAxes directionMoments = new PrincipalAxes();
    private final PrincipalAxes edgeMoments = new PrincipalAxes();
    private int edgeCount;
    private int[] vertices = new int[2 * MIN_SIZE];
    private int size;

    Rings(Connectivity mesh, int centre) {
        this.mesh = mesh;
        int minSize = mesh.vertices().cloud().size() > LARGE_MESH ? MIN_SIZE_IF_LARGE : MIN_SIZE;
        include(centre);
        for (int ring = 0, next = 0; ring < MAX_RINGS && size < minSize; ring++) {
            for (int end = size; next < end; next++) {
                int[] neighbors = mesh.neighbors(vertices[next]);
                if (next == 0 || neighbors.length <= MAX_VALENCE) {
                    follow(vertices[next], neighbors);
                }
            }
        }
    }

    /** The centre, its own neighbours, and then the other vertices. */
    int[] vertices() {
        return Arrays.copyOf(vertices, size);
    }

    /** The moments of the edges' unit directions, which stretching the cells does not change. */
    PrincipalAxes directionMoments() {
        return directionMoments;
    }

    PrincipalAxes edgeMoments() {
        return edgeMoments;
    }

    int edgeCount() {
        return edgeCount;
    }

    private void follow(int vertex, int[] neighbors) {
        for (int neighbor : neighbors) {
            Vector edge = mesh.point(neighbor).minus(mesh.point(vertex));
            directionMoments.add(edge, 1 / edge.squaredLength());
            edgeMoments.add(edge, 1);
            include(neighbor);
        }
        edgeCount += neighbors.length;
    }

    private void include(int vertex) {
        if (!contains(vertex)) {
            if (size == vertices.length) {
                vertices = Arrays.copyOf(vertices, 2 * size);
            }
            vertices[size++] = vertex;
        }
    }

    private boolean contains(int vertex) {
        int i = size - 1;
        while (i >= 0 && vertices[i] != vertex) {
            i--;
        }
        return i >= 0;
    }
}
