package dev.waveloom.heat.internal;

import dev.waveloom.fem.internal.RectangleMesh;

/**
 * The manufactured solution u = 1 + g(t) φ(x) + 3y² + 1.2t at the nodes of a strip, and the sources that produce it.
 * Both u and its source lie in P2, so that all error comes from the time steps and the coupling.
 *
 * <p>Any strips must fit together without knowing each other's material. So on every coupled edge φ = x², and the flux
 * exchanged is 2gx. A linear strip with one coupled edge, at x = a, has both with φ = a² + (x² − a²)/k. No parabola
 * does that for two edges or for k(u): then φ = x², and a heat source along the edge makes up the flux.
 */
final class ExactSolution {
    private static final double HEATING_RATE = 1.2;

    private final Material material;
    private final TimeFactor g;

    /** Half of φ″. */
    private final double halfCurvature;

    private final double[] x;
    private final double[] y;
    private final double[] phi;

    ExactSolution(Strip strip, Material material, TimeFactor g) {
        this.material = material;
        this.g = g;
        this.halfCurvature = material.isLinear() && strip.edges().size() == 1 ? 1 / material.conductivity() : 1;
        RectangleMesh mesh = strip.mesh();
        double a = strip.edges().get(0).x();
        this.x = new double[mesh.nodes().size()];
        this.y = new double[x.length];
        this.phi = new double[x.length];
        for (int node = 0; node < x.length; node++) {
            x[node] = mesh.x(node);
            y[node] = mesh.y(node);
            phi[node] = a * a + halfCurvature * (x[node] * x[node] - a * a);
        }
    }

    Snapshot at(double time) {
        return new Snapshot(time);
    }

    /** The solution at one time. */
    final class Snapshot {
        private final double time;
        private final double timeFactor;

        private Snapshot(double time) {
            this.time = time;
            this.timeFactor = g.value(time);
        }

        double temperature(int node) {
            return 1 + timeFactor * phi[node] + 3 * y[node] * y[node] + HEATING_RATE * time;
        }

        double[] temperatures() {
            double[] u = new double[x.length];
            for (int node = 0; node < u.length; node++) {
                u[node] = temperature(node);
            }
            return u;
        }

        /** Fills an array with f = c ∂u/∂t − k Δu − k′ |∇u|². */
        void sources(double[] f) {
            double c = material.capacity();
            double laplacian = 2 * halfCurvature * timeFactor + 6;
            double varying = c * g.rate(time);
            double uniform = c * HEATING_RATE - material.conductivity() * laplacian;
            for (int node = 0; node < f.length; node++) {
                f[node] = varying * phi[node] + uniform;
            }
            if (!material.isLinear()) {
                for (int node = 0; node < f.length; node++) {
                    double dx = slope(node);
                    double dy = 6 * y[node];
                    f[node] -= material.slope() * (temperature(node) * laplacian + dx * dx + dy * dy);
                }
            }
        }

        /** By how much the strip's own k ∂u/∂x exceeds the flux exchanged, at a node of a coupled edge. */
        double edgeSource(int node) {
            return material.conductivityAt(temperature(node)) * slope(node) - 2 * timeFactor * x[node];
        }

        private double slope(int node) {
            return 2 * timeFactor * halfCurvature * x[node];
        }
    }
}
