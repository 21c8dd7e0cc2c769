package dev.waveloom.core.internal.assembly;

import dev.waveloom.core.internal.config.CaseSettings;
import java.util.stream.Stream;

/** Tells which meshes' edges, triangles and tetrahedra a case uses, since programs give them only if asked. */
record CellNeeds(CaseSettings settings) {
    /** For the mesh at one end of a field, or for the one that it is exchanged on. */
    boolean at(CaseSettings.Field field, CaseSettings.End end) {
        boolean exchanged = end.equals(field.exchange());
        return (end.equals(field.from())
                        && field.write().mapping().isPresent()
                        && field.write().needsSourceCells())
                || (exchanged
                        && (field.write().needsTargetCells() || field.read().needsSourceCells()))
                || (field.to().contains(end) && field.read().needsTargetCells())
                || settings.probes().stream()
                        .filter(probe -> probe.field().equals(field.name()) && probe.needsCells())
                        .anyMatch(probe ->
                                probe.solver().map(end.solver()::equals).orElse(exchanged));
    }

    /** For a solver's mesh, also where another solver has a port on it. */
    boolean of(String solver, String mesh) {
        return settings.fields().stream()
                .anyMatch(field -> Stream.concat(Stream.of(field.from(), field.exchange()), field.to().stream())
                        .filter(end ->
                                end.mesh().map(mesh::equals).orElse(end.solver().equals(solver)))
                        .anyMatch(end -> at(field, end)));
    }
}
