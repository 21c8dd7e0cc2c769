package dev.waveloom.search.internal;

import java.util.Arrays;

/** The vertices nearest to a point, nearest first. Of two at the same distance, the lower index comes first. */
public final class NearestVertices {
    private final int[] vertices;
    private final double[] squaredDistances;

    /** Finds so many vertices, or all if the cloud has fewer. The tree is that of the cloud's vertices. */
    public NearestVertices(PointCloud cloud, BoundingBoxTree tree, Vector point, int count) {
        vertices = new int[Math.min(count, cloud.size())];
        squaredDistances = new double[vertices.length];
        Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
        tree.search(point, Double.POSITIVE_INFINITY, vertex -> offer(vertex, cloud.squaredDistance(vertex, point)));
    }

    /** The vertices themselves, for reading only. */
    public int[] vertices() {
        return vertices;
    }

    /** The distance of the vertex of this rank, 0 being the nearest. */
    public double distance(int rank) {
        return Math.sqrt(squaredDistances[rank]);
    }

    private double offer(int vertex, double squaredDistance) {
        int last = vertices.length - 1;
        if (precedes(vertex, squaredDistance, last)) {
            int rank = last;
            for (; rank > 0 && precedes(vertex, squaredDistance, rank - 1); rank--) {
                vertices[rank] = vertices[rank - 1];
                squaredDistances[rank] = squaredDistances[rank - 1];
            }
            vertices[rank] = vertex;
            squaredDistances[rank] = squaredDistance;
        }
        return squaredDistances[last];
    }

    private boolean precedes(int vertex, double squaredDistance, int rank) {
        return squaredDistance < squaredDistances[rank]
                || (squaredDistance == squaredDistances[rank] && vertex < vertices[rank]);
    }
}
