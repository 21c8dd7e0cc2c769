package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.Mesh;
import dev.waveloom.core.internal.assembly.mesh.BoundingBox;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.output.ProbeRecorder;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.text.Words;
import java.util.Optional;

/** Finds a probe's vertex. */
final class ProbePlacement {
    /** The share of a mesh's size by which a probe may miss it, however fine the mesh is. */
    private static final double NEAR = 0.02;

    private ProbePlacement() {}

    static Optional<ProbeRecorder> place(
            CaseSettings.Probe probe, CoupledField field, PluginServices services, Problems problems) {
        Mesh mesh = field.port().mesh();
        double[] at = probe.at().stream().mapToDouble(Double::doubleValue).toArray();
        if (at.length != mesh.dimensions()) {
            problems.add(probe.section()
                    .problem(
                            "at",
                            "expected " + Words.count(mesh.dimensions(), "coordinate") + ", as in the " + mesh
                                    + " of field '" + field.name() + "', but found " + at.length));
            return Optional.empty();
        }
        int vertex = BoundingBox.at(at).nearest(mesh, -1);
        double distance = BoundingBox.at(at).distance(mesh, vertex);
        BoundingBox found = BoundingBox.at(mesh.position(vertex));
        double spacing = BoundingBox.spacing(mesh, vertex);
        if (distance > Math.max(spacing, NEAR * BoundingBox.of(mesh).diagonal()) + found.resolution()) {
            services.warn("probe '" + probe.name() + "' at " + Words.position(at) + " is far from the " + mesh
                    + " of field '" + field.name() + "'; it records vertex " + vertex + " "
                    + Words.position(mesh.position(vertex)) + ", " + Words.brief(distance) + " away");
        }
        return Optional.of(new ProbeRecorder(probe.name(), field, vertex));
    }
}
