package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.MeshProjection;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Interpolates linearly within the source's cells, and outside them at the nearest point of their faces. */
public final class LinearCell implements MappingProvider {
    /** The barycentric coordinate down to which a point counts as inside. */
    private static final double INSIDE = -1e-10;

    @Override
    public String name() {
        return "linear-cell";
    }

    @Override
    public String summary() {
        return "Interpolates linearly in the tetrahedron, or in 2D the triangle, that holds a vertex (second order)";
    }

    @Override
    public boolean needsConnectivity() {
        return true;
    }

    @Override
    public Mapping create(Context context) {
        return (source, target) -> {
            if (source.size() > 1
                    && (source.dimensions() == 3 ? source.tetrahedra() : source.triangles()).length == 0) {
                context.warn(
                        source + " has no " + (source.dimensions() == 3 ? "tetrahedra" : "triangles")
                                + ", so linear-cell takes the nearest point of what it has. Let its solver declare them, or use type = \"rbf\"");
            }
            return between(source, target);
        };
    }

    private static LinearOperator between(Mesh source, Mesh target) {
        int[] tetrahedra = source.tetrahedra();
        PointCloud sources = PointCloud.of(withOuterFaces(source), target);
        PointCloud targets = PointCloud.of(target, source);
        BoundingBoxTree cells = new BoundingBoxTree(sources, tetrahedra, 4);
        MeshProjection faces = new MeshProjection(sources);
        return new SparseMatrix(targets.vertices(), () -> (vertex, row) -> {
            Vector point = targets.point(vertex);
            if (tetrahedra.length == 0
                    || !cells.anyMatch(
                            point,
                            point.roundOff(),
                            cell -> interpolate(
                                    sources, Arrays.copyOfRange(tetrahedra, 4 * cell, 4 * cell + 4), point, row))) {
                faces.interpolate(point, row);
            }
        });
    }

    /** Gives the barycentric weights of a point, if it lies in the tetrahedron. */
    private static boolean interpolate(PointCloud cloud, int[] corners, Vector point, WeightConsumer row) {
        Vector[] arms = Arrays.stream(corners)
                .mapToObj(corner -> cloud.point(corner).minus(point))
                .toArray(Vector[]::new);
        double[] volumes = new double[4];
        Arrays.setAll(
                volumes,
                k -> (k % 2 == 0 ? 1 : -1) * arms[(k + 1) % 4].dot(arms[(k + 2) % 4].cross(arms[(k + 3) % 4])));
        double whole = Arrays.stream(volumes).sum();
        if (whole == 0 || !Arrays.stream(volumes).allMatch(volume -> volume / whole >= INSIDE)) {
            return false;
        }
        IntStream.range(0, 4).forEach(k -> row.accept(corners[k], volumes[k] / whole));
        return true;
    }

    /** The mesh with the faces that belong to one tetrahedron only among its triangles. */
    private static Mesh withOuterFaces(Mesh mesh) {
        int[] tetrahedra = mesh.tetrahedra();
        Set<List<Integer>> outer = new LinkedHashSet<>();
        for (int corner = 0; corner < tetrahedra.length; corner++) {
            int opposite = corner;
            List<Integer> face = IntStream.range(corner - corner % 4, corner - corner % 4 + 4)
                    .filter(k -> k != opposite)
                    .mapToObj(k -> tetrahedra[k])
                    .sorted()
                    .toList();
            if (!outer.remove(face)) {
                outer.add(face);
            }
        }
        return mesh.withTriangles(IntStream.concat(
                        Arrays.stream(mesh.triangles()),
                        outer.stream().flatMap(List::stream).mapToInt(Integer::intValue))
                .toArray());
    }
}
