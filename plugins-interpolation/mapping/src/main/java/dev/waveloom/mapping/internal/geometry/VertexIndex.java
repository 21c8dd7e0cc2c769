package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.api.Mesh;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.NearestVertices;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Searches among a mesh's vertices, in the mesh's own units, for points that are not known in advance. */
public final class VertexIndex {
    private final PointCloud cloud;
    private final BoundingBoxTree tree;

    public VertexIndex(Mesh mesh) {
        cloud = PointCloud.of(mesh, mesh);
        tree = new BoundingBoxTree(cloud);
    }

    public int nearest(double[] point) {
        return new NearestVertices(cloud, tree, scaled(point), 1).vertices()[0];
    }

    /** The distance within which a point has so many vertices. */
    public double reach(double[] point, int count) {
        NearestVertices nearest = new NearestVertices(cloud, tree, scaled(point), count);
        return nearest.distance(nearest.vertices().length - 1) / cloud.scale();
    }

    /** The vertices that are nearer than a radius, in ascending order. */
    public int[] within(double[] point, double radius) {
        Vector centre = scaled(point);
        double limit = radius * cloud.scale();
        IntStream.Builder found = IntStream.builder();
        tree.search(centre, limit * limit, vertex -> {
            if (Math.sqrt(cloud.squaredDistance(vertex, centre)) < limit) {
                found.add(vertex);
            }
            return limit * limit;
        });
        return found.build().sorted().toArray();
    }

    public double distance(int vertex, double[] point) {
        return Math.sqrt(cloud.squaredDistance(vertex, scaled(point))) / cloud.scale();
    }

    private Vector scaled(double[] point) {
        double[] xyz = Arrays.copyOf(point, 3);
        return new Vector(xyz[0], xyz[1], xyz[2]).times(cloud.scale());
    }
}
