package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.DistinctVertices;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.search.internal.PointCloud;
import java.util.List;

/** Gives each target vertex the value of the nearest source vertex, or the mean of those that tie. First order, and it never overshoots. */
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
        DistinctVertices sources = new DistinctVertices(PointCloud.of(source, target));
        PointCloud targets = PointCloud.of(target, source);
        return new SparseMatrix(targets.vertices(), () -> (vertex, row) -> {
            List<Integer> nearest = sources.nearest(targets.point(vertex));
            nearest.forEach(tied -> sources.amongCopies(row).accept(tied, 1.0 / nearest.size()));
        });
    }
}
