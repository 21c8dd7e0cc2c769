package dev.waveloom.mapping.internal.loads;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.DistinctVertices;
import dev.waveloom.mapping.internal.local.LocalInterpolation;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;

/**
 * Maps nodal loads as a finite element code would integrate them. With the hat functions φᵢ of the writer and ψⱼ of the
 * reader, the loads fᵢ stand for the traction Σᵢ fᵢ φᵢ / ∫φᵢ, and vertex j gets
 *
 * <pre>
 * gⱼ = Σᵢ fᵢ ∫φᵢ ψⱼ / ∫φᵢ.
 * </pre>
 *
 * As the ψⱼ are positive and sum to 1, the loads keep their sign and their sum, and a smooth traction stays smooth.
 */
public final class LoadTransfer {
    private LoadTransfer() {}

    /** The matrix from the loads on the writer's mesh to those on the reader's. */
    public static LinearOperator between(Mesh writerMesh, Mesh readerMesh) {
        PointCloud writerCloud = PointCloud.of(writerMesh, readerMesh);
        PointCloud readerCloud = PointCloud.of(readerMesh, writerMesh);
        Connectivity writer = new Connectivity(new DistinctVertices(writerCloud), readerCloud);
        Connectivity reader = new Connectivity(new DistinctVertices(readerCloud), writerCloud);
        Vector[] offsets = new Vector[writerCloud.size()];
        SparseMatrix transposed = new SparseMatrix(new BoundingBoxTree(writerCloud).order(), () -> {
            LocalInterpolation readerHats = LocalInterpolation.convex(reader);
            HatQuadrature quadrature = new HatQuadrature(writer, reader, readerHats);
            return (vertex, row) -> {
                WeightConsumer loads = reader.vertices().amongCopies(row);
                quadrature.spread(
                        writer.vertices().numberOf(vertex),
                        (point, share) -> readerHats.interpolate(point, loads.times(share)));
                offsets[vertex] = writerCloud.point(vertex).minus(readerHats.project(writerCloud.point(vertex)));
            };
        });
        return new MomentCorrection(transposed, writerCloud, readerCloud, offsets);
    }
}
