package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.DistinctVertices;
import dev.waveloom.mapping.internal.loads.LoadTransfer;
import dev.waveloom.mapping.internal.local.LocalInterpolation;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.PointCloud;

/** What {@code rbf} is with no option: a small RBF around each vertex for values, and hat functions for loads. */
record LocalRbfMapping(Context context) implements Mapping {
    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        context.label("method", "local");
        PointCloud targets = PointCloud.of(target, source);
        DistinctVertices sources = new DistinctVertices(PointCloud.of(source, target));
        Connectivity connectivity = new Connectivity(sources, targets);
        return new SparseMatrix(new BoundingBoxTree(targets).order(), () -> {
            LocalInterpolation interpolation = LocalInterpolation.highOrder(connectivity);
            return (vertex, row) -> interpolation.interpolate(targets.point(vertex), sources.amongCopies(row));
        });
    }

    @Override
    public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        context.label("method", "local");
        return LoadTransfer.between(writer, reader);
    }
}
