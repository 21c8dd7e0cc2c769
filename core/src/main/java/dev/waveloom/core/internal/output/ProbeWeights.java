package dev.waveloom.core.internal.output;

import dev.waveloom.api.Mesh;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The weighted sum over vertices that a probe records.
 *
 * @param position the point that it samples; none for an integral
 * @param area the measure of the mesh that an integral is over; 0 if that has no cells, or for a point
 */
public record ProbeWeights(int[] vertices, double[] weights, Optional<double[]> position, double area) {
    /** The value at the point with these weights of some vertices. */
    public static ProbeWeights at(Mesh mesh, int[] vertices, double[] weights) {
        double[] position =
                new ProbeWeights(vertices, weights, Optional.empty(), 0).apply(mesh.coordinates(), mesh.dimensions());
        return new ProbeWeights(vertices, weights, Optional.of(position), 0);
    }

    /** A sum over all vertices. */
    public static ProbeWeights over(double[] weights, double area) {
        return new ProbeWeights(IntStream.range(0, weights.length).toArray(), weights, Optional.empty(), area);
    }

    double[] apply(double[] values, int components) {
        double[] sums = new double[components];
        for (int c = 0; c < components; c++) {
            sums[c] = weights[0] * values[vertices[0] * components + c];
            for (int k = 1; k < vertices.length; k++) {
                sums[c] += weights[k] * values[vertices[k] * components + c];
            }
        }
        return sums;
    }
}
