package dev.waveloom.heat.internal;

import static dev.waveloom.fem.internal.P2Triangle.CORNERS;
import static dev.waveloom.fem.internal.P2Triangle.NODES;

import dev.waveloom.fem.internal.Cholesky;
import dev.waveloom.fem.internal.Grid;
import dev.waveloom.fem.internal.P2Triangle;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.fem.internal.SparseMatrix;

/** The L2 projection of ∂u/∂x onto the continuous, piecewise linear functions of a whole mesh. */
final class GradientProjection {
    private final Grid vertices;
    private final SparseMatrix derivative;
    private final Cholesky mass;
    private final double[] slopes;

    GradientProjection(RectangleMesh mesh) {
        Grid nodes = mesh.nodes();
        this.vertices = new Grid(mesh.nx() + 1, mesh.ny() + 1, 1);
        SparseMatrix.Builder masses = SparseMatrix.builder(vertices.size(), vertices.size());
        SparseMatrix.Builder derivatives = SparseMatrix.builder(vertices.size(), nodes.size());
        for (int parity = 0; parity < 2; parity++) {
            P2Triangle e = mesh.elements().get(parity);
            double[][] massBlock =
                    e.integrate(CORNERS, CORNERS, (q, i, j) -> e.linearShape(q, i) * e.linearShape(q, j));
            double[][] derivativeBlock =
                    e.integrate(CORNERS, NODES, (q, i, j) -> e.linearShape(q, i) * e.gradient(q, j, 0));
            for (int t = parity; t < mesh.triangles(); t += 2) {
                int[] triangle = mesh.triangle(t);
                int[] corners = new int[CORNERS];
                for (int i = 0; i < CORNERS; i++) {
                    corners[i] = vertices.node(nodes.column(triangle[i]) / 2, nodes.row(triangle[i]) / 2);
                }
                masses.add(corners, corners, massBlock);
                derivatives.add(corners, triangle, derivativeBlock);
            }
        }
        this.derivative = derivatives.build();
        this.mass = new Cholesky(masses.build(), vertices.dissection(1, vertex -> true));
        this.slopes = new double[vertices.size()];
    }

    /** Fills an array with the projection at the vertices of an edge. */
    void along(CouplingEdge edge, double[] u, double[] values) {
        derivative.multiply(u, slopes);
        mass.solve(slopes, slopes);
        System.arraycopy(slopes, vertices.node(edge.line(), 0), values, 0, values.length);
    }
}
