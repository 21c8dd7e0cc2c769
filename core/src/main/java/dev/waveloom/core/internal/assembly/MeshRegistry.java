package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.Mesh;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The meshes that the solvers have given so far, by solver and name. Safe for any thread. */
public final class MeshRegistry {
    private final Map<String, Map<String, Mesh>> bySolver = new HashMap<>();

    /** Adds meshes. One that a solver has given under a name stands. */
    synchronized void add(String solver, List<Mesh> meshes) {
        meshes.forEach(mesh ->
                bySolver.computeIfAbsent(solver, any -> new LinkedHashMap<>()).putIfAbsent(mesh.name(), mesh));
    }

    synchronized Optional<Mesh> find(String solver, String name) {
        return Optional.ofNullable(bySolver.getOrDefault(solver, Map.of()).get(name));
    }

    synchronized List<String> names(String solver) {
        return List.copyOf(bySolver.getOrDefault(solver, Map.of()).keySet());
    }
}
