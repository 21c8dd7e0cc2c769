package dev.waveloom.core.internal.assembly;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.assembly.mesh.MeshConnection;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Matches the ends of the case's fields with the ports that the solvers have declared so far. */
@Singleton
final class PortRegistry {
    private final Problems problems;
    private final Map<String, List<Port>> declared = new HashMap<>();
    private final Map<Port, CaseSettings.Field> senders = new HashMap<>();

    /** Solvers to which a field was sent under a wrong name, which explains an input that is left over. */
    private final Set<String> misaddressed = new HashSet<>();

    @Inject
    PortRegistry(Problems problems) {
        this.problems = problems;
    }

    void declare(String solver, List<Port> ports) {
        declared.put(solver, ports);
    }

    boolean knows(String solver) {
        return declared.containsKey(solver);
    }

    boolean isWrittenAsVector(CaseSettings.Field field) {
        return candidates(field.from(), false).stream().anyMatch(Port::isVector);
    }

    /** The writer's port. */
    Optional<Port> output(CaseSettings.Field field) {
        Optional<Port> port = find(field, field.from(), false);
        if (port.isPresent()
                && !port.get().mesh().isSignal()
                && field.vector().orElse(port.get().isVector()) != port.get().isVector()) {
            problems.add(field.section()
                    .problem(
                            "vector",
                            "solver '" + field.from().solver() + "' writes this field as a "
                                    + MeshConnection.shape(port.get()) + "; remove this key"));
        }
        return port;
    }

    /** A reader's port, which other fields may reach only if all are to be added. */
    Optional<Port> input(CaseSettings.Field field, CaseSettings.End reader) {
        Optional<Port> port = find(field, reader, true);
        if (port.isEmpty()) {
            misaddressed.add(reader.solver());
            return port;
        }
        CaseSettings.Field earlier = senders.putIfAbsent(port.get(), field);
        if (earlier != null && !(earlier.summed() && field.summed())) {
            problems.add(field.section()
                    .problem(
                            "to",
                            "the " + port.get() + " of solver '" + reader.solver() + "' already takes the field '"
                                    + earlier.name()
                                    + "'; remove one of them, name another input, or give both combine = \"sum\""));
            return Optional.empty();
        }
        return port;
    }

    /** Notes each input of a solver that no field reaches. */
    void checkAllSent(CaseSettings.Solver solver) {
        for (Port port : declared.getOrDefault(solver.name(), List.of())) {
            if (port.isInput() && !senders.containsKey(port) && !misaddressed.contains(solver.name())) {
                problems.add(solver.choice()
                        .section()
                        .problem("it reads the field '" + port.name() + "', which nobody writes; add a table ["
                                + TomlReader.join("fields", port.name()) + "] with to = \"" + solver.name()
                                + "\", and its writer as from"));
            }
        }
    }

    private Optional<Port> find(CaseSettings.Field field, CaseSettings.End end, boolean input) {
        List<Port> found = candidates(end, input);
        String side = input ? "to" : "from";
        String kind = input ? "input" : "output";
        String solver = "solver '" + end.solver() + "' ";
        if (found.size() == 1 && found.get(0).size() > 0) {
            return Optional.of(found.get(0));
        }
        List<String> meshes =
                named(end, input).stream().map(port -> port.mesh().name()).toList();
        if (found.size() == 1) {
            blame(field, side, solver + "has no vertex in its " + found.get(0).mesh() + "; give it one at least");
        } else if (!meshes.isEmpty()) {
            String fault = end.mesh().map(mesh -> "on no mesh '" + mesh + "'").orElse("on several meshes");
            blame(
                    field,
                    side + "-mesh",
                    solver + "has the " + kind + " '" + end.port() + "' " + fault + "; choose from "
                            + Words.quoted(meshes));
        } else {
            List<String> names =
                    ports(end, input).stream().map(Port::name).distinct().toList();
            blame(
                    field,
                    field.section().has(kind) ? kind : side,
                    (input ? "" : "nobody writes this field: ") + solver + "has no " + kind + " '" + end.port() + "'; "
                            + Spelling.remedy(end.port(), names)
                            + (names.isEmpty() ? "" : " (as the field's name, or as its key '" + kind + "')"));
        }
        return Optional.empty();
    }

    private void blame(CaseSettings.Field field, String key, String message) {
        problems.add(field.section().problem(key, message));
    }

    private List<Port> candidates(CaseSettings.End end, boolean input) {
        return named(end, input).stream()
                .filter(port -> end.mesh().map(port.mesh().name()::equals).orElse(true))
                .toList();
    }

    private List<Port> named(CaseSettings.End end, boolean input) {
        return ports(end, input).stream()
                .filter(port -> port.name().equals(end.port()))
                .toList();
    }

    private List<Port> ports(CaseSettings.End end, boolean input) {
        return declared.getOrDefault(end.solver(), List.of()).stream()
                .filter(port -> port.isInput() == input)
                .toList();
    }
}
