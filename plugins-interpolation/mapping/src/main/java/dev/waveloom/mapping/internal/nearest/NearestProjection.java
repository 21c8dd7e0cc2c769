package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.MeshProjection;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.search.internal.PointCloud;

/** Interpolates linearly at the nearest point of the source's triangles, edges and unconnected vertices. */
public final class NearestProjection implements MappingProvider {
    @Override
    public String name() {
        return "nearest-projection";
    }

    @Override
    public String summary() {
        return "Interpolates linearly on the nearest edge or triangle (second order)";
    }

    @Override
    public boolean needsConnectivity() {
        return true;
    }

    @Override
    public Mapping create(Context context) {
        return (source, target) -> {
            if (source.size() > 1 && source.edges().length == 0 && source.triangles().length == 0) {
                context.warn(source + " has no edges or triangles, so nearest-projection acts as nearest-neighbor and"
                        + " is only first order. Let its solver declare them, or use type = \"rbf\", which needs none");
                return NearestNeighbor.between(source, target);
            }
            return between(source, target);
        };
    }

    private static LinearOperator between(Mesh source, Mesh target) {
        MeshProjection projection = new MeshProjection(PointCloud.of(source, target));
        PointCloud targets = PointCloud.of(target, source);
        return new SparseMatrix(
                targets.vertices(), () -> (vertex, row) -> projection.interpolate(targets.point(vertex), row));
    }
}
