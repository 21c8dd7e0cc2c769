package dev.waveloom.mapping.internal.lumped;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins a mesh to a single vertex, by one weight for each vertex of the mesh. */
abstract class LumpedMapping implements MappingProvider, Mapping {
    @Override
    public Mapping create(Context context) {
        return this;
    }

    @Override
    public boolean interpolates() {
        return false;
    }

    /** The weighted sum over the source. */
    LinearOperator collect(double[] weights, Mesh target) {
        checkSingle(target, "reader");
        return new SparseMatrix(
                new int[1],
                () -> (any, row) ->
                        IntStream.range(0, weights.length).forEach(vertex -> row.accept(vertex, weights[vertex])));
    }

    /** The source's value times each weight. */
    LinearOperator spread(Mesh source, double[] weights) {
        checkSingle(source, "writer");
        return new SparseMatrix(
                IntStream.range(0, weights.length).toArray(), () -> (vertex, row) -> row.accept(0, weights[vertex]));
    }

    static double[] ones(Mesh mesh) {
        return DoubleStream.generate(() -> 1).limit(mesh.size()).toArray();
    }

    /** Each vertex's share of the triangles, or else of the edges; equal shares where the mesh has neither. */
    static double[] shares(Mesh mesh) {
        int corners = mesh.triangles().length > 0 ? 3 : 2;
        int[] cells = corners == 3 ? mesh.triangles() : mesh.edges();
        PointCloud cloud = PointCloud.of(mesh, mesh);
        double[] sizes = new double[mesh.size()];
        for (int first = 0; first < cells.length; first += corners) {
            Vector origin = cloud.point(cells[first]);
            Vector side = cloud.point(cells[first + 1]).minus(origin);
            double size = (corners == 2
                            ? side
                            : side.cross(cloud.point(cells[first + 2]).minus(origin)))
                    .length();
            for (int corner = 0; corner < corners; corner++) {
                sizes[cells[first + corner]] += size;
            }
        }
        double total = Arrays.stream(sizes).sum();
        return Arrays.stream(sizes)
                .map(size -> total > 0 ? size / total : 1.0 / sizes.length)
                .toArray();
    }

    private void checkSingle(Mesh mesh, String end) {
        if (mesh.size() != 1) {
            throw new SetupException("'" + name() + "' needs a " + end + " with no mesh or with one vertex, but its "
                    + mesh + " has " + mesh.size() + "; use \"rbf\" between two meshes");
        }
    }
}
