package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.FieldLeg;
import dev.waveloom.core.internal.engine.data.MeshTransfer;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.input.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One leg of a field's way, from one mesh to another. Each method throws if the two do not fit. */
public record MeshConnection(CaseSettings.Field field, Side from, Side to) {
    /** A port, with the solver whose mesh it lies on. */
    public record Side(String solver, Port port) {
        Mesh mesh() {
            return port.mesh();
        }

        @Override
        public String toString() {
            return mesh() + " of solver '" + solver + "'";
        }
    }

    /** With no mapping: nothing to do, or a reordering. */
    public Optional<MeshTransfer> direct() {
        if (from.mesh().isSignal() || to.mesh().isSignal()) {
            checkSignal();
            return Optional.empty();
        }
        checkShapes();
        String remedy = "; give both the same vertices, or add a table ["
                + TomlReader.join(field.section().key(), "mapping") + "] with type = \"nearest-neighbor\" or another";
        if (from.port.size() != to.port.size()) {
            throw misfit(
                    "the meshes differ in size: " + from + " has " + from.mesh().size() + " vertices, and " + to
                            + " has " + to.mesh().size() + remedy);
        }
        VertexMatcher vertices = new VertexMatcher(from.mesh(), to.mesh());
        if (from.mesh() == to.mesh() || vertices.areInOrder()) {
            return Optional.empty();
        }
        int[] partners = vertices.partners();
        for (int vertex = 0; vertex < partners.length; vertex++) {
            if (partners[vertex] < 0) {
                throw misfit("the meshes differ: " + place(to.mesh(), vertex) + " in " + to
                        + " has no single partner in " + from + remedy);
            }
        }
        return Optional.of(VertexMatcher.reordering(partners, to.port.components()));
    }

    /** Through a mapping, which is first tried on known fields. */
    public MeshTransfer mapped(
            PluginInstance<Mapping> mapping, FieldLeg.Constraint constraint, Consumer<MappingCheck> checks) {
        if (from.mesh().isSignal() != to.mesh().isSignal()) {
            return new MeshConnection(field, asVertex(from, to), asVertex(to, from))
                    .mapped(mapping, constraint, checks);
        }
        checkShapes();
        boolean consistent = constraint != FieldLeg.Constraint.CONSERVATIVE;
        int components = to.port.components();
        PluginInstance<LinearOperator> operator = mapping.part(plugin -> consistent
                ? plugin.between(from.mesh(), to.mesh())
                : plugin.conservativeBetween(from.mesh(), to.mesh()));
        if (mapping.call(Mapping::interpolates)) {
            MeshPair meshes = consistent ? MeshPair.of(from.mesh(), to.mesh()) : MeshPair.of(to.mesh(), from.mesh());
            checks.accept(new MappingCheck(
                    new OperatorProbe(operator, consistent, to.mesh().dimensions(), meshes),
                    (consistent ? from : to).toString(),
                    (consistent ? to : from).toString()));
        }
        MeshTransfer transfer = new MeshTransfer() {
            @Override
            public void apply(double[] source, double[] target) {
                operator.run(matrix -> matrix.apply(source, target, components));
                checkFinite(operator, target);
            }

            @Override
            public void apply(double[] source, double[] gradient, double[] target) {
                apply(source, target);
                operator.run(matrix -> matrix.addGradient(gradient, target, components));
                checkFinite(operator, target);
            }
        };
        if (!constraint.isScaled()) {
            return transfer;
        }
        boolean volume = constraint == FieldLeg.Constraint.SCALED_CONSISTENT_VOLUME;
        return new IntegralScaling(transfer, areas(from, volume), areas(to, volume), components);
    }

    /** The change of a sample by an action on the leg's last mesh. */
    public Consumer<double[]> action(FieldLeg.Action action) {
        double[] areas = areas(to, false);
        boolean divides = action == FieldLeg.Action.DIVIDE_BY_AREA;
        for (int vertex = 0; divides && vertex < areas.length; vertex++) {
            if (areas[vertex] == 0) {
                throw misfit(place(to.mesh(), vertex) + " in " + to + " is in no cell, so it has no area to divide by");
            }
        }
        int components = to.port.components();
        return values -> Arrays.setAll(
                values, i -> divides ? values[i] / areas[i / components] : values[i] * areas[i / components]);
    }

    /** The word for a port's values. */
    public static String shape(Port port) {
        return port.isVector() ? "vector" : "scalar";
    }

    static String place(Mesh mesh, int vertex) {
        return "vertex " + vertex + " " + Words.position(mesh.position(vertex));
    }

    /** A signal's values have no place, so they fit another signal, or one vertex, in their order. */
    private void checkSignal() {
        Side other = from.mesh().isSignal() ? to : from;
        if (!other.mesh().isSignal() && other.mesh().size() > 1) {
            throw misfit("one end of this field has no mesh, and " + other + " has "
                    + other.mesh().size()
                    + " vertices; add a table ["
                    + TomlReader.join(field.section().key(), "mapping") + "] with type = "
                    + (from.mesh().isSignal() ? "\"uniform\"" : "\"sum\" or \"mean\""));
        }
        if (from.port.size() != to.port.size()) {
            throw misfit("solver '" + from.solver + "' writes " + Words.count(from.port.size(), "value")
                    + ", and solver '" + to.solver + "' reads " + to.port.size() + "; join ports of the same size");
        }
    }

    /** For a mapping, a signal is one vertex, with the other end's components. */
    private Side asVertex(Side side, Side other) {
        if (!side.mesh().isSignal()) {
            return side;
        }
        if (side.port.size() != other.port.components()) {
            throw misfit("the " + side.port + " of solver '" + side.solver + "' has "
                    + Words.count(side.port.size(), "value") + ", and " + other + " has " + other.port.components()
                    + " at each vertex; join a scalar to a scalar, and a vector to an array of its components");
        }
        int dimensions = other.mesh().dimensions();
        Port port = Port.output(side.port.name(), Mesh.of("signal", dimensions, new double[dimensions]));
        return new Side(side.solver, other.port.isVector() ? port.vector() : port);
    }

    private double[] areas(Side side, boolean volume) {
        double[] areas = volume ? VertexAreas.ofVolume(side.mesh()) : VertexAreas.ofSurface(side.mesh());
        if (!(VertexAreas.total(areas) > 0)) {
            String cells = List.of("edges", "edges", "triangles", "tetrahedra")
                    .get(side.mesh().dimensions() - (volume ? 0 : 1));
            throw misfit(side + " has no " + cells + ", which this field needs for its " + (volume ? "volume" : "area")
                    + "; have the solver give them");
        }
        return areas;
    }

    private void checkFinite(PluginInstance<LinearOperator> operator, double[] target) {
        int bad = Norms.firstNonFinite(target);
        if (bad >= 0) {
            throw operator.failure("it gave " + target[bad] + " at " + place(to.mesh(), bad / to.port.components()));
        }
    }

    private void checkShapes() {
        if (from.mesh().dimensions() != to.mesh().dimensions()) {
            throw misfit("the meshes differ in dimension: " + from + " has "
                    + Words.count(from.mesh().dimensions(), "dimension") + ", and " + to + " has "
                    + to.mesh().dimensions() + "; give both the same (a program's is its key 'dimensions')");
        }
        if (from.port.components() != to.port.components()) {
            throw misfit("solver '" + field.from().solver() + "' writes a " + shape(from.port) + ", and solver '"
                    + to.solver + "' reads a " + shape(to.port)
                    + "; a field that a program writes is scalar unless it says vector = true");
        }
    }

    private InvalidInputException misfit(String message) {
        return new InvalidInputException(List.of(field.section().problem("to", message)));
    }
}
