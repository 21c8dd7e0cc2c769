package dev.waveloom.heat.internal;

import dev.waveloom.api.solver.Window;
import dev.waveloom.fem.internal.P2Triangle;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.fem.internal.SparseMatrix;
import dev.waveloom.heat.internal.CouplingEdge.Condition;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equation c ∂u/∂t = ∇ · (k ∇u) + f on a strip, discrete in space: C u′ = b(t) − A(u). Here C = cM for the
 * consistent mass matrix M, and the load b is M times the nodal values of f, plus the inflow through Neumann edges.
 */
final class HeatEquation {
    private final Strip strip;
    private final Material material;
    private final ExactSolution exact;
    private final SparseMatrix mass;
    private final SparseMatrix capacity;
    private final Conduction conduction;
    private final int[] fixed;
    private final double[] density;
    private @Nullable GradientProjection projection;

    HeatEquation(Strip strip, Material material, TimeFactor timeFactor) {
        this.strip = strip;
        this.material = material;
        this.exact = new ExactSolution(strip, material, timeFactor);
        RectangleMesh mesh = strip.mesh();
        this.mass = mesh.assemble(1, P2Triangle::mass);
        this.capacity = mass.times(material.capacity());
        SparseMatrix laplacian = mesh.assemble(1, P2Triangle::stiffness);
        int[] free = mesh.nodes().dissection(1, strip::isFree);
        this.conduction = material.isLinear()
                ? new LinearConduction(capacity, laplacian.times(material.conductivity()), free)
                : new NonlinearConduction(mesh, material, capacity, laplacian, free);
        this.fixed = IntStream.range(0, mass.rows())
                .filter(node -> !strip.isFree(node))
                .toArray();
        this.density = new double[mass.rows()];
    }

    Conduction conduction() {
        return conduction;
    }

    /** Fills an array with C u. */
    void heat(double[] u, double[] result) {
        capacity.multiply(u, result);
    }

    /** Fills an array with b(t). */
    void load(Window window, double time, double[] result) {
        exact.at(time).sources(density);
        mass.multiply(density, result);
        addInflow(window, time, 1, result);
    }

    /** Fills an array with C u + τ b(t), for the price of one product with M. */
    void heatPlusLoad(double[] u, double tau, Window window, double time, double[] result) {
        exact.at(time).sources(density);
        double c = material.capacity();
        for (int node = 0; node < u.length; node++) {
            density[node] = c * u[node] + tau * density[node];
        }
        mass.multiply(density, result);
        addInflow(window, time, tau, result);
    }

    /** Sets the fixed entries of u for a time. The corners of a Dirichlet edge take the coupled value. */
    void fix(Window window, double time, double[] u) {
        ExactSolution.Snapshot solution = exact.at(time);
        for (int node : fixed) {
            u[node] = solution.temperature(node);
        }
        for (CouplingEdge edge : strip.edges()) {
            if (edge.condition() == Condition.DIRICHLET) {
                double[] temperatures = edge.read(window, time);
                System.arraycopy(temperatures, 0, u, edge.node(0), temperatures.length);
            }
        }
    }

    /** Fills an array with what an edge writes. */
    void output(CouplingEdge edge, double time, double[] u, double[] values) {
        if (edge.condition() == Condition.NEUMANN) {
            for (int vertex = 0; vertex < values.length; vertex++) {
                values[vertex] = u[edge.node(2 * vertex)];
            }
            return;
        }
        if (projection == null) {
            projection = new GradientProjection(strip.mesh());
        }
        projection.along(edge, u, values);
        ExactSolution.Snapshot solution = exact.at(time);
        for (int vertex = 0; vertex < values.length; vertex++) {
            int node = edge.node(2 * vertex);
            values[vertex] = material.conductivityAt(u[node]) * values[vertex] - solution.edgeSource(node);
        }
    }

    double[] exactTemperatures(double time) {
        return exact.at(time).temperatures();
    }

    /** The nodal values of u less the exact solution. */
    double[] errors(double time, double[] u) {
        double[] errors = u.clone();
        Vectors.add(-1, exactTemperatures(time), errors);
        return errors;
    }

    /** The L2 norm over the strip. */
    double norm(double[] u) {
        return Math.sqrt(mass.energy(u));
    }

    private void addInflow(Window window, double time, double weight, double[] load) {
        for (CouplingEdge edge : strip.edges()) {
            if (edge.condition() == Condition.NEUMANN) {
                ExactSolution.Snapshot solution = exact.at(time);
                double[] flux = edge.read(window, time);
                for (int row = 0; row < flux.length; row++) {
                    flux[row] += solution.edgeSource(edge.node(row));
                }
                edge.addInflow(weight, flux, load);
            }
        }
    }
}
