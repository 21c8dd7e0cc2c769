package dev.waveloom.heat.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.fem.internal.RectangleMesh;

/** A coupled edge of a strip. Its fields live on its vertices, which are every other of its nodes. */
final class CouplingEdge {
    enum Condition {
        /** Reads the temperature, and writes the flux k ∂u/∂x. */
        DIRICHLET,
        /** Reads the flux, and writes the temperature. */
        NEUMANN
    }

    /** The mass matrix of a quadratic line element, times 30 over its length. */
    private static final double[][] LINE_MASS = {{4, 2, -1}, {2, 16, 2}, {-1, 2, 4}};

    private final RectangleMesh mesh;
    private final int line;
    private final Condition condition;
    private final Port input;
    private final Port output;

    /** The edge that has {@code line} cells to its left. */
    CouplingEdge(RectangleMesh mesh, int line, Condition condition, String prefix) {
        this.mesh = mesh;
        this.line = line;
        this.condition = condition;
        double[] coordinates = new double[2 * (mesh.ny() + 1)];
        int[] segments = new int[2 * mesh.ny()];
        for (int vertex = 0; vertex <= mesh.ny(); vertex++) {
            coordinates[2 * vertex] = x();
            coordinates[2 * vertex + 1] = mesh.y(node(2 * vertex));
        }
        for (int k = 0; k < segments.length; k++) {
            segments[k] = (k + 1) / 2;
        }
        Mesh vertices = Mesh.of(prefix + "interface", 2, coordinates).withEdges(segments);
        boolean dirichlet = condition == Condition.DIRICHLET;
        this.input = Port.input(prefix + (dirichlet ? "temperature" : "flux"), vertices);
        this.output = Port.output(prefix + (dirichlet ? "flux" : "temperature"), vertices);
    }

    Condition condition() {
        return condition;
    }

    Port input() {
        return input;
    }

    Port output() {
        return output;
    }

    /** The number of cells to its left. */
    int line() {
        return line;
    }

    double x() {
        return mesh.x(node(0));
    }

    /** The strip's node in a row of this edge. */
    int node(int row) {
        return mesh.nodes().node(2 * line, row);
    }

    /** The input at each node of the edge. */
    double[] read(Window window, double time) {
        double[] atVertices = new double[input.size()];
        window.read(input, time, atVertices);
        return MidpointSpline.refine(atVertices);
    }

    /** Adds weight · ∫ n q v to a load, for a flux q at each node of the edge, and the outward normal n = ±1. */
    void addInflow(double weight, double[] flux, double[] load) {
        double scale = (line == 0 ? -weight : weight) / (30 * mesh.ny());
        for (int first = 0; first < flux.length - 1; first += 2) {
            for (int i = 0; i < LINE_MASS.length; i++) {
                double[] row = LINE_MASS[i];
                load[node(first + i)] +=
                        scale * (row[0] * flux[first] + row[1] * flux[first + 1] + row[2] * flux[first + 2]);
            }
        }
    }
}
