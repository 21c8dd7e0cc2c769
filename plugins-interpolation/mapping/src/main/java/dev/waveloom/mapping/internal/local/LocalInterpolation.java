package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.MeshProjection;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.Vector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The weights of a mesh's vertices at any point, from the stencil of the nearest vertex, or the mean over those that tie.
 * It keeps recent stencils, so an instance is for one thread, and for points that follow each other in space.
 */
public final class LocalInterpolation {
    /** Numbers of stencils that take a few megabytes. */
    private static final int MAX_CACHED_CONVEX = 2048;

    private static final int MAX_CACHED_HIGH_ORDER = 128;

    /** 2³² over the golden ratio, which scatters consecutive numbers. */
    private static final int SHUFFLE = 0x9E3779B9;

    private final Connectivity mesh;
    private final boolean convex;
    private final Map<Integer, Stencil> stencils = new HashMap<>();
    private final Map<Stencil, ConvexWeights> hats = new HashMap<>();
    private final Map<Stencil, StencilInterpolant> splines = new HashMap<>();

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
            } else if (convex) {
                Stencil stencil = stencilAt(centre);
                stencil.emit(hats.computeIfAbsent(stencil, ConvexWeights::new).at(offset), shared);
            } else if (!borrow(centre, point, shared)) {
                Stencil stencil = stencilAt(centre);
                stencil.emit(splineOn(stencil).at(offset), shared);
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

    /**
     * On a large mesh, tries the stencil of the first in a fixed shuffle of a vertex and its neighbours. Only about a
     * third of all stencils are then set up. It serves only at the highest degree.
     */
    private boolean borrow(int centre, Vector point, WeightConsumer weights) {
        if (mesh.vertices().cloud().size() <= Rings.LARGE_MESH) {
            return false;
        }
        int first = centre;
        for (int neighbor : mesh.neighbors(centre)) {
            first = neighbor * SHUFFLE < first * SHUFFLE ? neighbor : first;
        }
        if (first == centre || mesh.neighbors(first).length == 0) {
            return false;
        }
        Stencil stencil = stencilAt(first);
        double[] found = splineOn(stencil).at(point.minus(stencil.centre()), Monomials.MAX_DEGREE);
        if (found != null) {
            stencil.emit(found, weights);
        }
        return found != null;
    }

    private StencilInterpolant splineOn(Stencil stencil) {
        StencilInterpolant spline = splines.get(stencil);
        if (spline == null) {
            spline = new StencilInterpolant(stencil);
            splines.put(stencil, spline);
        }
        return spline;
    }

    private Stencil stencilAt(int vertex) {
        Stencil stencil = stencils.get(vertex);
        if (stencil == null) {
            if (stencils.size() == (convex ? MAX_CACHED_CONVEX : MAX_CACHED_HIGH_ORDER)) {
                List.of(stencils, hats, splines).forEach(Map::clear);
            }
            stencil = new Stencil(mesh, vertex);
            stencils.put(vertex, stencil);
        }
        return stencil;
    }
}
