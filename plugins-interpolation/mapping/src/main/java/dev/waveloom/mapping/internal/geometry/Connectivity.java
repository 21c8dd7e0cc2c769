package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.mapping.internal.sparse.Parallelism;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The edges at each vertex of a mesh: those that its solver declared, if they reach every vertex, and else those that
 * the vertices suggest. Safe for use by several threads.
 */
public final class Connectivity {
    /** A further layer of vertices matters up to so many times the other mesh's largest distance from this one. */
    private static final double LAYER_REACH = 4.01;

    /** If the other mesh has so many times fewer vertices, most edges of this one are never asked for. */
    private static final int SPARSE_USE = 20;

    private final DistinctVertices vertices;
    private final AtomicReferenceArray<int @Nullable []> neighbors;

    /** For each vertex, the other two corners of each declared triangle at it. */
    private final int[][] opposites;

    private final @Nullable MeshProjection declared;
    private final boolean hasTriangles;
    private final double layerReach;

    /**
     * Prepares the search for edges.
     *
     * @param other the other mesh of the mapping
     */
    public Connectivity(DistinctVertices vertices, PointCloud other) {
        this.vertices = vertices;
        PointCloud cloud = vertices.cloud();
        opposites = otherCorners(cloud.mesh().triangles(), 3, cloud.size());
        int[][] ends = otherCorners(cloud.mesh().edges(), 2, cloud.size());
        neighbors = new AtomicReferenceArray<>(cloud.size());
        if (IntStream.range(0, cloud.size()).allMatch(vertex -> opposites[vertex].length + ends[vertex].length > 0)) {
            for (int vertex = 0; vertex < cloud.size(); vertex++) {
                IntStream all = IntStream.concat(Arrays.stream(opposites[vertex]), Arrays.stream(ends[vertex]));
                neighbors.set(vertex, all.sorted().distinct().toArray());
            }
            declared = new MeshProjection(cloud);
            layerReach = 0;
        } else {
            declared = null;
            layerReach = LAYER_REACH * vertices.maxDistance(other);
            if (other.size() > cloud.size() / SPARSE_USE) {
                inferAllEdges();
            }
        }
        hasTriangles = declared != null && Arrays.stream(opposites).anyMatch(corners -> corners.length > 0);
    }

    public DistinctVertices vertices() {
        return vertices;
    }

    public Vector point(int vertex) {
        return vertices.cloud().point(vertex);
    }

    /** Whether the edges are the solver's own. */
    public boolean isDeclared() {
        return declared != null;
    }

    /** Whether the solver declared triangles that are in use. */
    public boolean hasTriangles() {
        return hasTriangles;
    }

    /** The vertices that share an edge with this one, in rising order and for reading only. */
    public int[] neighbors(int vertex) {
        int[] known = neighbors.getAcquire(vertex);
        return known != null ? known : inferEdges(vertex);
    }

    /** In one pass through space, which is faster than on demand. */
    private void inferAllEdges() {
        int[] order = vertices.tree().order();
        Parallelism.range(order.length, order.length).forEach(i -> inferEdges(order[i]));
    }

    private int[] inferEdges(int vertex) {
        int[] found = ConeSearch.neighbors(vertices, vertex, layerReach);
        neighbors.setRelease(vertex, found);
        return found;
    }

    /** The ways from a vertex to its neighbours, in their order. */
    public Vector[] edges(int vertex) {
        return ways(vertex, neighbors(vertex));
    }

    /** The ways from a vertex to some others. */
    public Vector[] ways(int vertex, int[] ends) {
        Vector[] ways = new Vector[ends.length];
        for (int k = 0; k < ends.length; k++) {
            ways[k] = point(ends[k]).minus(point(vertex));
        }
        return ways;
    }

    /** Whether either vertex has an edge to the other. */
    public boolean areAdjacent(int first, int second) {
        return Arrays.binarySearch(neighbors(first), second) >= 0 || Arrays.binarySearch(neighbors(second), first) >= 0;
    }

    /** The vertices that are adjacent to both of two. */
    public int[] commonNeighbors(int first, int second) {
        return IntStream.concat(Arrays.stream(neighbors(first)), Arrays.stream(neighbors(second)))
                .filter(other -> areAdjacent(other, first) && areAdjacent(other, second))
                .distinct()
                .toArray();
    }

    /** The other two corners of each declared triangle at a vertex, for reading only. */
    public int[] trianglesAt(int vertex) {
        return declared == null ? new int[0] : opposites[vertex];
    }

    /** About how far a point is from the mesh's cells: what the edges at the nearest vertex leave of the way to it. */
    public double distance(Vector point) {
        double distance = Double.POSITIVE_INFINITY;
        for (int vertex : vertices.nearest(point)) {
            Vector way = point.minus(point(vertex));
            Vector[] edges = edges(vertex);
            for (Vector first : edges) {
                Vector rest = remainder(way, first);
                for (Vector second : edges) {
                    distance = Math.min(distance, remainder(rest, second).length());
                }
            }
            distance = Math.min(distance, way.length());
        }
        return distance;
    }

    /** The way to a point from the nearest point of an edge that starts at the origin. */
    private static Vector remainder(Vector point, Vector edge) {
        return point.minus(edge.times(Math.max(0, Math.min(1, point.dot(edge) / edge.squaredLength()))));
    }

    /** The projection on the declared edges and triangles; null if the edges are inferred. */
    public @Nullable MeshProjection projection() {
        return declared;
    }

    /** The vertices in whose surroundings a point lies: one, or several that tie. */
    public List<Integer> locate(Vector point) {
        return declared == null ? vertices.nearest(point) : declared.dominantCorners(point);
    }

    /** For each vertex, the other corners of the elements at it. Elements with repeated corners are left out. */
    private static int[][] otherCorners(int[] elements, int corners, int size) {
        int[] proper = IntStream.range(0, elements.length / corners)
                .filter(e -> IntStream.range(0, corners)
                        .allMatch(k -> elements[corners * e + k] != elements[corners * e + (k + 1) % corners]))
                .toArray();
        int[] counts = new int[size];
        for (int e : proper) {
            for (int k = 0; k < corners; k++) {
                counts[elements[corners * e + k]] += corners - 1;
            }
        }
        int[] none = {};
        int[][] others = new int[size][];
        Arrays.setAll(others, vertex -> counts[vertex] == 0 ? none : new int[counts[vertex]]);
        for (int e : proper) {
            for (int k = 0; k < corners; k++) {
                int vertex = elements[corners * e + k];
                for (int step = 1; step < corners; step++) {
                    others[vertex][--counts[vertex]] = elements[corners * e + (k + step) % corners];
                }
            }
        }
        return others;
    }
}
