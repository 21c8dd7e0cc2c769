package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.config.CaseKeys.Constraint;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.data.MeshTransfer;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.input.internal.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A field's way from its writer's mesh to one reader's. Each method throws if the two do not fit. */
public record MeshConnection(CaseSettings.Field field, Port output, CaseSettings.End reader, Port input) {
    /** With no mapping: nothing to do, or a reordering. */
    public Optional<MeshTransfer> direct() {
        checkShapes();
        String remedy = "; give both the same vertices, or add a table ["
                + TomlReader.join(field.section().key(), "mapping") + "] with type = \"nearest-neighbor\" or another";
        if (output.size() != input.size()) {
            throw misfit("the meshes differ in size: " + writers() + " has "
                    + output.mesh().size() + " vertices, and " + readers() + " has "
                    + input.mesh().size() + remedy);
        }
        VertexMatcher vertices = new VertexMatcher(output.mesh(), input.mesh());
        if (vertices.areInOrder()) {
            return Optional.empty();
        }
        int[] partners = vertices.partners();
        for (int vertex = 0; vertex < partners.length; vertex++) {
            if (partners[vertex] < 0) {
                throw misfit("the meshes differ: " + place(input.mesh(), vertex) + " in " + readers()
                        + " has no single partner in " + writers() + remedy);
            }
        }
        return Optional.of(VertexMatcher.reordering(partners, input.components()));
    }

    /** Through a mapping, which is first tried on known fields. */
    public Optional<MeshTransfer> mapped(PluginInstance<Mapping> mapping, Consumer<MappingCheck> checks) {
        checkShapes();
        boolean consistent = field.constraint() == Constraint.CONSISTENT;
        PluginInstance<LinearOperator> operator = mapping.part(plugin -> consistent
                ? plugin.between(output.mesh(), input.mesh())
                : plugin.conservativeBetween(output.mesh(), input.mesh()));
        MeshPair meshes =
                consistent ? MeshPair.of(output.mesh(), input.mesh()) : MeshPair.of(input.mesh(), output.mesh());
        checks.accept(new MappingCheck(
                new OperatorProbe(operator, consistent, input.components(), meshes),
                consistent ? writers() : readers(),
                consistent ? readers() : writers()));
        return Optional.of((from, to) -> {
            operator.run(matrix -> matrix.apply(from, to, input.components()));
            int bad = Norms.firstNonFinite(to);
            if (bad >= 0) {
                throw operator.failure("it gave " + to[bad] + " at " + place(input.mesh(), bad / input.components()));
            }
        });
    }

    /** The word for a port's values. */
    public static String shape(Port port) {
        return port.isVector() ? "vector" : "scalar";
    }

    private void checkShapes() {
        if (output.mesh().dimensions() != input.mesh().dimensions()) {
            throw misfit("the meshes differ in dimension: " + writers() + " has "
                    + Words.count(output.mesh().dimensions(), "dimension") + ", and " + readers() + " has "
                    + input.mesh().dimensions() + "; give both the same (a program's is its key 'dimensions')");
        }
        if (output.components() != input.components()) {
            throw misfit("solver '" + field.from().solver() + "' writes a " + shape(output) + ", and solver '"
                    + reader.solver() + "' reads a " + shape(input)
                    + "; a field that a program writes is scalar unless it says vector = true");
        }
    }

    private InvalidInputException misfit(String message) {
        return new InvalidInputException(List.of(field.section().problem("to", message)));
    }

    private String writers() {
        return output.mesh() + " of solver '" + field.from().solver() + "'";
    }

    private String readers() {
        return input.mesh() + " of solver '" + reader.solver() + "'";
    }

    static String place(Mesh mesh, int vertex) {
        return "vertex " + vertex + " " + Words.position(mesh.position(vertex));
    }
}
