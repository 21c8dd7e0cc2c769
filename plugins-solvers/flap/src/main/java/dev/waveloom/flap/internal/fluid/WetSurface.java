package dev.waveloom.flap.internal.fluid;

import dev.waveloom.fem.internal.Cholesky;
import dev.waveloom.fem.internal.GaussRule;
import dev.waveloom.fem.internal.SparseMatrix;
import java.util.stream.IntStream;

/**
 * The fluid's side of the interface: a chain of edges, with two Gauss points on each at which values are exchanged.
 * Vertices, nodes and points are all counted along the chain.
 */
final class WetSurface {
    private static final GaussRule EXCHANGE = GaussRule.line(2);
    private static final GaussRule EXACT = GaussRule.line(3);

    private final double[] vertices;
    private final int edges;
    private final double[] restLengths;
    private final Cholesky fit;

    /** The chain through these vertices, at rest. */
    WetSurface(double[] vertices) {
        this.vertices = vertices;
        this.edges = vertices.length / 2 - 1;
        this.restLengths = lengths(new double[vertices.length]);
        this.fit = new Cholesky(
                mass(LagrangeBasis.LINEAR, restLengths),
                IntStream.range(1, edges).toArray());
    }

    /** Where the points are at rest. */
    double[] points() {
        return atPoints(LagrangeBasis.LINEAR, vertices);
    }

    /** The displacement of the vertices that fits that of the points best, in L2, while both feet stay in place. */
    double[] vertexDisplacement(double[] atPoints) {
        double[] moments = new double[vertices.length];
        for (int point = 0; point < 2 * edges; point++) {
            double[] shapes = LagrangeBasis.LINEAR.values(EXCHANGE.point(point % 2, 0));
            for (int k = 0; k < 4; k++) {
                moments[2 * (point / 2) + k] +=
                        weight(point, restLengths) * shapes[k / 2] * atPoints[2 * point + k % 2];
            }
        }
        PlaneVectors.scatter(new double[4], new int[] {0, edges}, moments);
        PlaneVectors.forEachComponent(moments, component -> fit.solve(component, component));
        return moments;
    }

    /**
     * Point forces from nodal ones: the quadratic traction that has the nodal forces as its moments, times the length
     * that each point stands for on the displaced chain. Their sum and moment are those of the nodal forces.
     */
    double[] pointForces(double[] nodalForces, double[] vertexDisplacement) {
        double[] lengths = lengths(vertexDisplacement);
        Cholesky mass = new Cholesky(
                mass(LagrangeBasis.QUADRATIC, lengths),
                IntStream.rangeClosed(0, 2 * edges).toArray());
        double[] traction = nodalForces.clone();
        PlaneVectors.forEachComponent(traction, component -> mass.solve(component, component));
        double[] forces = atPoints(LagrangeBasis.QUADRATIC, traction);
        for (int k = 0; k < forces.length; k++) {
            forces[k] *= weight(k / 2, lengths);
        }
        return forces;
    }

    private static double weight(int point, double[] lengths) {
        return EXCHANGE.weight(point % 2) * lengths[point / 2];
    }

    private double[] atPoints(LagrangeBasis basis, double[] field) {
        double[] values = new double[4 * edges];
        for (int point = 0; point < 2 * edges; point++) {
            double[] shapes = basis.values(EXCHANGE.point(point % 2, 0));
            int first = 2 * basis.degree() * (point / 2);
            for (int k = 0; k < 2 * shapes.length; k++) {
                values[2 * point + k % 2] += shapes[k / 2] * field[first + k];
            }
        }
        return values;
    }

    private SparseMatrix mass(LagrangeBasis basis, double[] lengths) {
        int degree = basis.degree();
        SparseMatrix.Builder mass = SparseMatrix.builder(degree * edges + 1, degree * edges + 1);
        for (int edge = 0; edge < edges; edge++) {
            for (int q = 0; q < EXACT.size(); q++) {
                double[] shapes = basis.values(EXACT.point(q, 0));
                double weight = EXACT.weight(q) * lengths[edge];
                for (int a = 0; a <= degree; a++) {
                    for (int b = 0; b <= degree; b++) {
                        mass.add(degree * edge + a, degree * edge + b, weight * shapes[a] * shapes[b]);
                    }
                }
            }
        }
        return mass.build();
    }

    private double[] lengths(double[] displacement) {
        double[] lengths = new double[edges];
        for (int edge = 0; edge < edges; edge++) {
            int k = 2 * edge;
            double dx = vertices[k + 2] - vertices[k] + (displacement[k + 2] - displacement[k]);
            double dy = vertices[k + 3] - vertices[k + 1] + (displacement[k + 3] - displacement[k + 1]);
            lengths[edge] = Math.sqrt(dx * dx + dy * dy);
        }
        return lengths;
    }
}
