package dev.waveloom.heat.internal;

import static dev.waveloom.fem.internal.P2Triangle.NODES;
import static dev.waveloom.fem.internal.P2Triangle.POINTS;

import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.fem.internal.Cholesky;
import dev.waveloom.fem.internal.FactorisationCache;
import dev.waveloom.fem.internal.P2Triangle;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.fem.internal.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A(u) for a conductivity that is linear in u, integrated exactly.
 *
 * <p>In Kirchhoff's variable Φ = ∫ k du the conduction is linear, and the Jacobian is close to the symmetric D C D +
 * τL, with the Laplacian L and D = diag(k)^(−½). Newton's method with that matrix gains one or two digits a step, and
 * runs to round-off. A factorisation serves until k has drifted from the values that it was made with.
 */
final class NonlinearConduction implements Conduction {
    private static final int MAX_ITERATIONS = 200;
    private static final double MAX_DRIFT = 0.2;

    /** Relative to the largest |u|: a change that ends the iteration, and one that does so if the last was no larger. */
    private static final double CONVERGED = 1e-14;

    private static final double ROUND_OFF = 1e-11;

    private final RectangleMesh mesh;
    private final Material material;
    private final SparseMatrix capacity;
    private final SparseMatrix laplacian;
    private final int[] free;
    private final List<P2Triangle> elements;
    private final int[][] triangles;
    private final double[] residual;

    /** The update of Φ; always zero at fixed nodes. */
    private final double[] update;

    private @Nullable Jacobians jacobians;

    private record Jacobians(double[] conductivities, FactorisationCache<Double, Cholesky> factorisations) {}

    NonlinearConduction(
            RectangleMesh mesh, Material material, SparseMatrix capacity, SparseMatrix laplacian, int[] free) {
        this.mesh = mesh;
        this.material = material;
        this.capacity = capacity;
        this.laplacian = laplacian;
        this.free = free;
        this.elements = mesh.elements();
        this.triangles = new int[mesh.triangles()][];
        Arrays.setAll(triangles, mesh::triangle);
        this.residual = new double[capacity.rows()];
        this.update = new double[capacity.rows()];
    }

    @Override
    public void apply(double[] u, double[] result) {
        Arrays.fill(result, 0);
        double[] local = new double[NODES];
        double[] flow = new double[NODES];
        for (int t = 0; t < triangles.length; t++) {
            int[] nodes = triangles[t];
            for (int i = 0; i < NODES; i++) {
                local[i] = u[nodes[i]];
            }
            integrate(elements.get(t % 2), local, flow);
            for (int i = 0; i < NODES; i++) {
                result[nodes[i]] += flow[i];
            }
        }
    }

    @Override
    public void solve(double tau, double[] rhs, double[] u, double time) {
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] k = conductivities(u, time);
            apply(u, residual);
            for (int node : free) {
                residual[node] = rhs[node] - capacity.rowTimes(node, u) - tau * residual[node];
            }
            factorisationsFor(k).get(tau).solve(residual, update);
            double change = move(u, k) / Vectors.largest(u);
            if (change <= CONVERGED || (change <= ROUND_OFF && change >= previous)) {
                return;
            }
            previous = change;
        }
        throw new InputRejectedException(
                String.format(Locale.ROOT, "at t = %.6g, Newton's method did not converge for this input", time));
    }

    @Override
    public void clearHistory() {
        jacobians = null;
    }

    private void integrate(P2Triangle element, double[] u, double[] flow) {
        Arrays.fill(flow, 0);
        for (int q = 0; q < POINTS; q++) {
            double value = 0;
            double dx = 0;
            double dy = 0;
            for (int i = 0; i < NODES; i++) {
                value += element.shape(q, i) * u[i];
                dx += element.gradient(q, i, 0) * u[i];
                dy += element.gradient(q, i, 1) * u[i];
            }
            double weight = element.weight(q) * material.conductivityAt(value);
            for (int i = 0; i < NODES; i++) {
                flow[i] += weight * (dx * element.gradient(q, i, 0) + dy * element.gradient(q, i, 1));
            }
        }
    }

    private double[] conductivities(double[] u, double time) {
        double[] k = new double[u.length];
        for (int node = 0; node < k.length; node++) {
            k[node] = material.conductivityAt(u[node]);
            if (!(k[node] > 1e-9 * material.conductivity() && k[node] < Double.POSITIVE_INFINITY)) {
                throw new InputRejectedException(String.format(
                        Locale.ROOT,
                        "at t = %.6g and (%.4g, %.4g), a temperature of %.6g makes the conductivity zero or negative",
                        time,
                        mesh.x(node),
                        mesh.y(node),
                        u[node]));
            }
        }
        return k;
    }

    /** Adds the update to Φ, which adds 2k′ times it to k², but at most halves k. Returns the largest change of u. */
    private double move(double[] u, double[] k) {
        double largest = 0;
        for (int node : free) {
            double square = k[node] * k[node] + 2 * material.slope() * update[node];
            double change = square < k[node] * k[node] / 4
                    ? -k[node] / (2 * material.slope())
                    : 2 * update[node] / (k[node] + Math.sqrt(square));
            u[node] += change;
            largest = Math.max(largest, Math.abs(change));
        }
        return largest;
    }

    private FactorisationCache<Double, Cholesky> factorisationsFor(double[] k) {
        if (jacobians == null || hasDrifted(jacobians.conductivities(), k)) {
            double[] scales = new double[k.length];
            Arrays.setAll(scales, node -> 1 / Math.sqrt(k[node]));
            SparseMatrix scaled = capacity.scaledBy(scales);
            jacobians = new Jacobians(
                    k,
                    new FactorisationCache<>(
                            Conduction.factorisationsKept(free.length),
                            tau -> new Cholesky(scaled.plus(tau, laplacian), free)));
        }
        return jacobians.factorisations();
    }

    private boolean hasDrifted(double[] before, double[] now) {
        for (int node : free) {
            if (Math.abs(now[node] - before[node]) > MAX_DRIFT * before[node]) {
                return true;
            }
        }
        return false;
    }
}
