package dev.waveloom.core.internal.restart;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The meshes of a run's solvers. A restart file holds them, since its values mean nothing on other vertices. */
public final class SolverMeshes {
    private static final String KEY = "meshes";

    /** The share of the largest coordinate by which two may differ, as they do between compilers. */
    private static final double ROUND_OFF = 1e-12;

    private record Owned(String solver, String key, Mesh mesh) {}

    private final List<Owned> meshes = new ArrayList<>();

    public SolverMeshes(List<Participant> solvers) {
        for (Participant solver : solvers) {
            Map<String, Integer> counts = new HashMap<>();
            solver.ports().stream().map(Port::mesh).distinct().forEach(mesh -> {
                // Nothing makes a solver's meshes differ in name.
                String key = solver.name() + " " + mesh.name() + " " + counts.merge(mesh.name(), 1, Integer::sum);
                meshes.add(new Owned(solver.name(), key, mesh));
            });
        }
    }

    void save(StateWriter state) {
        for (Owned owned : meshes) {
            StateWriter part = state.child(KEY).child(owned.key);
            part.putDoubles("coordinates", owned.mesh.coordinates());
            part.putLong("cells", cells(owned.mesh));
        }
    }

    /** The meshes that differ from those of a saved run. */
    List<Change> changesSince(StateReader state, Section file) {
        List<Change> changes = new ArrayList<>();
        for (Owned owned : meshes) {
            Section table = file.child("solvers").child(owned.solver);
            difference(owned.mesh, state.child(KEY).child(owned.key))
                    .ifPresent(how -> changes.add(new Change(
                            List.of("solvers", owned.solver),
                            table.node().origin(),
                            table.key(),
                            "its " + owned.mesh + " " + how,
                            false)));
        }
        return changes;
    }

    private static Optional<String> difference(Mesh mesh, StateReader saved) {
        if (!saved.has("coordinates")) {
            return Optional.of("was not in the run to resume");
        }
        double[] before = saved.getDoubles("coordinates");
        double[] now = mesh.coordinates();
        int dimensions = mesh.dimensions();
        if (before.length != now.length) {
            return Optional.of(
                    "had " + before.length / dimensions + " vertices in the run to resume, and now has " + mesh.size());
        }
        double slack = ROUND_OFF * Arrays.stream(now).map(Math::abs).max().orElse(0);
        for (int i = 0; i < now.length; i++) {
            if (!(Math.abs(now[i] - before[i]) <= slack)) {
                int vertex = i / dimensions;
                double[] old = Arrays.copyOfRange(before, vertex * dimensions, (vertex + 1) * dimensions);
                return Optional.of("had vertex " + vertex + " at " + Words.position(old)
                        + " in the run to resume, and now has it at " + Words.position(mesh.position(vertex)));
            }
        }
        // A program sends its cells only if a mapping asks for them.
        boolean sameCells = cells(mesh) == 0 || saved.getLong("cells") == 0 || cells(mesh) == saved.getLong("cells");
        return sameCells ? Optional.empty() : Optional.of("has other edges or triangles than in the run to resume");
    }

    /** A hash of the edges and triangles; 0 if there are none. */
    private static long cells(Mesh mesh) {
        return IntStream.concat(Arrays.stream(mesh.edges()), Arrays.stream(mesh.triangles()))
                .asLongStream()
                .reduce(0, (hash, vertex) -> 1_000_003 * hash + vertex + 1);
    }
}
