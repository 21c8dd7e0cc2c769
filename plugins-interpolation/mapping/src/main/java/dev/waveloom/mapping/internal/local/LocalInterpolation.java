package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.MeshProjection;
import dev.waveloom.mapping.internal.geometry.Vector;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The weights of a mesh's vertices at any point, from the stencil of the nearest vertex, or the mean over those that tie.
 * It keeps recent stencils, so an instance is for one thread, and for points that follow each other in space.
 */
public final class LocalInterpolation {
    /** Numbers of stencils that take a few megabytes. */
    private static final int MAX_CACHED_CONVEX = 2048;

    private static final int MAX_CACHED_HIGH_ORDER = 256;

    /** A stencil, with its weights at any offset from its centre. */
    private record Scheme(Stencil stencil, Function<Vector, double[]> weights) {}

    private final Connectivity mesh;
    private final boolean convex;
    private final Map<Integer, Scheme> schemes = new HashMap<>();

    private LocalInterpolation(Connectivity mesh, boolean convex) {
        this.mesh = mesh;
        this.convex = convex;
    }

    /** Of up to fifth order. */
    public static LocalInterpolation highOrder(Connectivity mesh) {
        return new LocalInterpolation(mesh, false);
    }

    /** Of second order, with no negative weight: the mesh's hat functions. */
    public static LocalInterpolation convex(Connectivity mesh) {
        return new LocalInterpolation(mesh, true);
    }

    /** Hands over the weights at a point, which sum to 1. */
    public void interpolate(Vector point, WeightConsumer weights) {
        MeshProjection projection = mesh.projection();
        if (convex && projection != null && mesh.hasTriangles()) {
            projection.interpolate(point, weights);
            return;
        }
        List<Integer> centres = mesh.locate(point);
        WeightConsumer shared = centres.size() == 1 ? weights : weights.times(1.0 / centres.size());
        for (int centre : centres) {
            Vector offset = point.minus(mesh.point(centre));
            if (offset.length() <= point.roundOff() || mesh.neighbors(centre).length == 0) {
                shared.accept(centre, 1);
            } else {
                Scheme scheme = schemeAt(centre);
                scheme.stencil.emit(scheme.weights.apply(offset), shared);
            }
        }
    }

    /** The interpolated position: for convex weights, the nearest point of the mesh. */
    public Vector project(Vector point) {
        Vector[] offset = {Vector.ZERO};
        interpolate(
                point,
                (vertex, weight) -> offset[0] =
                        offset[0].plus(mesh.point(vertex).minus(point).times(weight)));
        return point.plus(offset[0]);
    }

    private Scheme schemeAt(int vertex) {
        if (schemes.size() == (convex ? MAX_CACHED_CONVEX : MAX_CACHED_HIGH_ORDER)) {
            schemes.clear();
        }
        return schemes.computeIfAbsent(vertex, centre -> {
            Stencil stencil = new Stencil(mesh, centre);
            return new Scheme(stencil, convex ? new ConvexWeights(stencil)::at : new StencilInterpolant(stencil)::at);
        });
    }
}
