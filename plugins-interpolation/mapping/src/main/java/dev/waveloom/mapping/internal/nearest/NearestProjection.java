package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.BoundingBoxTree;
import dev.waveloom.mapping.internal.geometry.PointCloud;
import java.util.BitSet;
import java.util.stream.IntStream;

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
        PointCloud sources = PointCloud.of(source, target);
        PointCloud targets = PointCloud.of(target, source);
        int[] triangles = asTriangles(source);
        BoundingBoxTree tree = new BoundingBoxTree(sources, triangles, 3);
        int[] columns = new int[3 * target.size()];
        double[] weights = new double[columns.length];
        for (int vertex = 0; vertex < target.size(); vertex++) {
            ClosestPoint projection = new ClosestPoint(sources, triangles, targets.point(vertex));
            tree.search(targets.point(vertex), Double.POSITIVE_INFINITY, projection);
            projection.copyTo(columns, weights, 3 * vertex);
        }
        return new SparseOperator(3, columns, weights);
    }

    /** All that a point can be projected on. An edge or an unconnected vertex is a triangle with repeated corners. */
    private static int[] asTriangles(Mesh mesh) {
        IntStream.Builder corners = IntStream.builder();
        BitSet connected = new BitSet(mesh.size());
        for (int vertex : mesh.triangles()) {
            corners.add(vertex);
            connected.set(vertex);
        }
        int[] edges = mesh.edges();
        for (int i = 0; i < edges.length; i += 2) {
            corners.add(edges[i]).add(edges[i + 1]).add(edges[i + 1]);
            connected.set(edges[i]);
            connected.set(edges[i + 1]);
        }
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            if (!connected.get(vertex)) {
                corners.add(vertex).add(vertex).add(vertex);
            }
        }
        return corners.build().toArray();
    }
}
