package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.core.internal.config.CaseKeys;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.output.ProbeWeights;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Finds the vertices that a probe samples, and their weights. */
public final class ProbePlacement {
    /** The share of a mesh's size by which a probe may miss it, however fine the mesh is. */
    private static final double NEAR = 0.02;

    private ProbePlacement() {}

    /**
     * Places a probe on a mesh.
     *
     * @throws InvalidInputException if the two do not fit
     */
    public static ProbeWeights place(CaseSettings.Probe probe, Mesh mesh, Consumer<String> warnings) {
        String subject = "the " + mesh + " of field '" + probe.field() + "'";
        if (probe.integral().isPresent()) {
            return integral(probe, mesh, subject);
        }
        if (probe.at().isEmpty() && mesh.size() > 1) {
            throw misfit(
                    probe,
                    "missing, and " + subject + " has " + mesh.size()
                            + " vertices; give the coordinates, or integrate");
        }
        double[] at = probe.at()
                .map(given -> given.stream().mapToDouble(Double::doubleValue).toArray())
                .orElse(mesh.position(0));
        if (at.length != mesh.dimensions()) {
            throw misfit(
                    probe,
                    "expected " + Words.count(mesh.dimensions(), "coordinate") + ", as in " + subject + ", but found "
                            + at.length);
        }
        int vertex = BoundingBox.at(at).nearest(mesh, -1);
        Simplex.Foot foot = new Simplex(mesh, new int[] {vertex}).nearest(at);
        if (probe.interpolates()) {
            if (mesh.size() > 1 && mesh.edges().length + mesh.triangles().length + mesh.tetrahedra().length == 0) {
                warnings.accept("probe '" + probe.name() + "' cannot interpolate, since " + subject
                        + " has no cells; it records the nearest vertex");
            }
            foot = nearestOnCells(mesh, at, foot);
        }
        ProbeWeights weights = ProbeWeights.at(mesh, foot.vertices(), foot.weights());
        double[] position = weights.position().orElseThrow();
        double reach = Math.max(
                BoundingBox.spacing(mesh, vertex), NEAR * BoundingBox.of(mesh).diagonal());
        if (foot.distance() > reach + BoundingBox.at(position).resolution()) {
            warnings.accept("probe '" + probe.name() + "' at " + Words.position(at) + " is far from " + subject
                    + "; it records "
                    + (foot.vertices().length == 1 ? "vertex " + foot.vertices()[0] + " " : "")
                    + Words.position(position) + ", "
                    + Words.brief(foot.distance()) + " away");
        }
        return weights;
    }

    private static ProbeWeights integral(CaseSettings.Probe probe, Mesh mesh, String subject) {
        CaseKeys.Integral kind = probe.integral().orElseThrow();
        double[] areas = kind == CaseKeys.Integral.VOLUME ? VertexAreas.ofVolume(mesh) : VertexAreas.ofSurface(mesh);
        double total = VertexAreas.total(areas);
        if (kind == CaseKeys.Integral.SUM) {
            Arrays.fill(areas, 1);
        } else if (!(total > 0)) {
            throw new InvalidInputException(List.of(probe.section()
                    .problem(
                            "integrate",
                            subject + " has no cells to integrate over; have its solver give them, or use \"sum\"")));
        }
        return ProbeWeights.over(areas, total);
    }

    private static Simplex.Foot nearestOnCells(Mesh mesh, double[] at, Simplex.Foot vertex) {
        Simplex.Foot best = vertex;
        int[][] cells = {mesh.edges(), mesh.triangles(), mesh.tetrahedra()};
        for (int corners = 2; corners <= 4; corners++) {
            int[] all = cells[corners - 2];
            for (int first = 0; first < all.length; first += corners) {
                int[] cell = Arrays.copyOfRange(all, first, first + corners);
                if (mayBeNearer(mesh, cell, at, best.distance())) {
                    Simplex.Foot foot = new Simplex(mesh, cell).nearest(at);
                    best = foot.distance() < best.distance() ? foot : best;
                }
            }
        }
        return best;
    }

    /** False if all corners lie further off along one axis. */
    private static boolean mayBeNearer(Mesh mesh, int[] cell, double[] at, double distance) {
        for (int axis = 0; axis < at.length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int vertex : cell) {
                low = Math.min(low, mesh.coordinate(vertex, axis));
                high = Math.max(high, mesh.coordinate(vertex, axis));
            }
            if (at[axis] < low - distance || at[axis] > high + distance) {
                return false;
            }
        }
        return true;
    }

    private static InvalidInputException misfit(CaseSettings.Probe probe, String message) {
        return new InvalidInputException(List.of(probe.section().problem("at", message)));
    }
}
