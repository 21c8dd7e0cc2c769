package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.core.internal.engine.data.MeshTransfer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Pairs the vertices of two meshes of equal size, which solvers may list in different orders. */
final class VertexMatcher {
    /** A direction along which the vertices of no ordinary grid coincide. */
    private static final double[] SLANT = {0.7310585786, 0.5671432904, 0.3678794412};

    private final Mesh source;
    private final Mesh target;
    private final double tolerance;

    VertexMatcher(Mesh source, Mesh target) {
        this.source = source;
        this.target = target;
        this.tolerance = BoundingBox.of(source).resolution();
    }

    boolean areInOrder() {
        return IntStream.range(0, target.size()).allMatch(vertex -> coincide(vertex, vertex));
    }

    /** For each target vertex, the one source vertex at its place that no other has taken, or else -1. */
    int[] partners() {
        int[] order = IntStream.range(0, source.size())
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> height(source, vertex)))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] heights = Arrays.stream(order)
                .mapToDouble(vertex -> height(source, vertex))
                .toArray();
        boolean[] taken = new boolean[order.length];
        int[] partners = new int[target.size()];
        Arrays.fill(partners, -1);
        for (int vertex = 0; vertex < partners.length; vertex++) {
            double height = height(target, vertex);
            int found = Arrays.binarySearch(heights, height - 2 * tolerance);
            int matches = 0;
            for (int k = found < 0 ? -found - 1 : found;
                    k < order.length && heights[k] <= height + 2 * tolerance;
                    k++) {
                if (coincide(order[k], vertex)) {
                    partners[vertex] = order[k];
                    matches++;
                }
            }
            if (matches != 1 || taken[partners[vertex]]) {
                partners[vertex] = -1;
                break;
            }
            taken[partners[vertex]] = true;
        }
        return partners;
    }

    static MeshTransfer reordering(int[] partners, int components) {
        return (from, to) -> {
            for (int vertex = 0; vertex < partners.length; vertex++) {
                for (int c = 0; c < components; c++) {
                    to[vertex * components + c] = from[partners[vertex] * components + c];
                }
            }
        };
    }

    private boolean coincide(int sourceVertex, int targetVertex) {
        boolean near = true;
        for (int axis = 0; axis < source.dimensions(); axis++) {
            near &= Math.abs(source.coordinate(sourceVertex, axis) - target.coordinate(targetVertex, axis))
                    <= tolerance;
        }
        return near;
    }

    private static double height(Mesh mesh, int vertex) {
        double height = 0;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            height += SLANT[axis] * mesh.coordinate(vertex, axis);
        }
        return height;
    }
}
