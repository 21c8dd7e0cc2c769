package dev.waveloom.heat.internal;

import dev.waveloom.api.solver.Port;
import dev.waveloom.fem.internal.Grid;
import dev.waveloom.fem.internal.RectangleMesh;
import dev.waveloom.heat.internal.CouplingEdge.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A solver's part of the plane, with its one or two coupled edges. The rest of its boundary takes exact values. */
record Strip(RectangleMesh mesh, List<CouplingEdge> edges) {
    /** With two coupled edges, the names of their ports start with "left-" and "right-". */
    static Strip of(RectangleMesh mesh, Optional<Condition> left, Optional<Condition> right) {
        boolean both = left.isPresent() && right.isPresent();
        List<CouplingEdge> edges = new ArrayList<>();
        left.ifPresent(condition -> edges.add(new CouplingEdge(mesh, 0, condition, both ? "left-" : "")));
        right.ifPresent(condition -> edges.add(new CouplingEdge(mesh, mesh.nx(), condition, both ? "right-" : "")));
        return new Strip(mesh, List.copyOf(edges));
    }

    List<Port> ports() {
        List<Port> ports = new ArrayList<>();
        for (CouplingEdge edge : edges) {
            ports.add(edge.input());
            ports.add(edge.output());
        }
        return List.copyOf(ports);
    }

    /** Whether a node's temperature is unknown: inside the strip, or inside a Neumann edge. */
    boolean isFree(int node) {
        Grid grid = mesh.nodes();
        int row = grid.row(node);
        int column = grid.column(node);
        if (row == 0 || row == grid.rows() - 1) {
            return false;
        }
        for (CouplingEdge edge : edges) {
            if (edge.node(row) == node) {
                return edge.condition() == Condition.NEUMANN;
            }
        }
        return column > 0 && column < grid.columns() - 1;
    }
}
