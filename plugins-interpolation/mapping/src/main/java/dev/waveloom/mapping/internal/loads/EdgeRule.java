package dev.waveloom.mapping.internal.loads;

import dev.waveloom.search.internal.Vector;
import java.util.Arrays;

/**
 * A quadrature rule along one way from a vertex, at the points vertex + nodes[i] · way.
 *
 * @param end the vertex that the way leads to, where the hat function is 0; or {@link #NO_END}
 */
record EdgeRule(int end, Vector way, double[] nodes, double[] weights) {
    /** Marks a way that goes on past the mesh's boundary. The hat function stays 1 along it. */
    static final int NO_END = -1;

    /** The trapezoidal rule between rising break points from 0 to 1. The last needs no node, as the hat is 0 there. */
    static EdgeRule along(int end, Vector way, double[] breaks) {
        double[] weights = new double[breaks.length - 1];
        Arrays.setAll(weights, i -> (breaks[i + 1] - breaks[Math.max(0, i - 1)]) / 2);
        return new EdgeRule(end, way, Arrays.copyOf(breaks, weights.length), weights);
    }

    /** The trapezoidal rule past the boundary. */
    static EdgeRule beyond(Vector way, double[] breaks) {
        int last = breaks.length - 1;
        double[] weights = new double[breaks.length];
        Arrays.setAll(weights, i -> (breaks[Math.min(last, i + 1)] - breaks[Math.max(0, i - 1)]) / 2);
        return new EdgeRule(NO_END, way, breaks, weights);
    }

    int size() {
        return nodes.length;
    }

    double hat(int i) {
        return end == NO_END ? 1 : 1 - nodes[i];
    }
}
