package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.BoundingBoxTree;
import dev.waveloom.mapping.internal.geometry.NearestVertices;
import dev.waveloom.mapping.internal.geometry.PointCloud;
import java.util.Arrays;

/** Gives each target vertex the value of the nearest source vertex. First order, and it never overshoots. */
public final class NearestNeighbor implements MappingProvider {
    @Override
    public String name() {
        return "nearest-neighbor";
    }

    @Override
    public String summary() {
        return "Takes the value of the nearest vertex (first order)";
    }

    @Override
    public Mapping create(Context context) {
        return NearestNeighbor::between;
    }

    static LinearOperator between(Mesh source, Mesh target) {
        PointCloud sources = PointCloud.of(source, target);
        PointCloud targets = PointCloud.of(target, source);
        BoundingBoxTree tree = new BoundingBoxTree(sources);
        int[] nearest = new int[target.size()];
        Arrays.setAll(nearest, vertex -> new NearestVertices(sources, tree, targets.point(vertex), 1).vertices()[0]);
        double[] ones = new double[nearest.length];
        Arrays.fill(ones, 1);
        return new SparseOperator(1, nearest, ones);
    }
}
