package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.assembly.mesh.MappingCheck;
import dev.waveloom.core.internal.assembly.mesh.MeshConnection;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.FieldLeg;
import dev.waveloom.core.internal.config.PluginSettings;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.data.MeshTransfer;
import dev.waveloom.core.internal.engine.data.Route;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.run.Status;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** Sets up one leg of a field's way, at first and after each change of a mesh. */
final class FieldRoute implements Route {
    /** The plugins that a route creates, and what hears of its mapping's check and of its warnings. */
    record Tools(PluginFactory factory, BiConsumer<String, MappingCheck> checks, Consumer<String> warnings) {}

    private final CaseSettings.Field field;
    private final boolean writes;
    private final String fromSolver;
    private final String toSolver;
    private final Tools tools;
    private final FieldLeg leg;

    /** Created early, so that its refusal shows in a check. A mapping sets up one matrix, so a new mesh needs another. */
    private Optional<PluginInstance<Mapping>> unused;

    private Optional<Port> target = Optional.empty();

    /**
     * A route.
     *
     * @param writes whether it is the leg from the writer
     */
    FieldRoute(CaseSettings.Field field, boolean writes, String fromSolver, String toSolver, Tools tools) {
        this.field = field;
        this.writes = writes;
        this.fromSolver = fromSolver;
        this.toSolver = toSolver;
        this.tools = tools;
        this.leg = writes ? field.write() : field.read();
        this.unused = leg.mapping().flatMap(chosen -> tools.factory.create(chosen, role()));
    }

    /** The transfer between the first meshes; nothing at all if they do not fit, which is then a noted problem. */
    Optional<Optional<MeshTransfer>> connect(Port from, Port to) {
        if (leg.mapping().isPresent() && unused.isEmpty()) {
            return Optional.empty();
        }
        return tools.factory.attempt(
                leg.mapping().map(PluginSettings::section).orElse(field.section()), () -> build(from, to, leg));
    }

    /** The port that it last led to. */
    Optional<Port> target() {
        return target;
    }

    /** While one end has a new mesh and the other not yet, a leg with no mapping borrows that of the other leg. */
    @Override
    public Optional<MeshTransfer> between(Port from, Port to) {
        FieldLeg other = writes ? field.read() : field.write();
        if (from.mesh() != to.mesh()
                && leg.mapping().isEmpty()
                && other.mapping().isEmpty()) {
            throw new RunFailure(
                    Status.FAILED,
                    "a mesh of field '" + field.name() + "' has changed, and the field has no mapping; add a table ["
                            + TomlReader.join(field.section().key(), "mapping") + "]");
        }
        try {
            return build(from, to, leg.mapping().isPresent() || from.mesh() == to.mesh() ? leg : other);
        } catch (InvalidInputException e) {
            throw new RunFailure(Status.FAILED, "after a change of mesh: " + e.getMessage());
        }
    }

    @Override
    public Optional<MeshTransfer> mapping(Port from, Port to) {
        FieldLeg mapped = field.write().mapping().isPresent() ? field.write() : field.read();
        MeshConnection connection = new MeshConnection(
                field, new MeshConnection.Side(toSolver, from), new MeshConnection.Side(toSolver, to));
        // Scaling to an integral is not linear, and that of a difference may well be zero.
        FieldLeg.Constraint constraint =
                mapped.constraint().isScaled() ? FieldLeg.Constraint.CONSISTENT : mapped.constraint();
        try {
            return mapped.mapping().map(chosen -> connection.mapped(take(chosen), constraint, check -> {}));
        } catch (InvalidInputException e) {
            return Optional.empty(); // No result depends on it.
        }
    }

    private Optional<MeshTransfer> build(Port from, Port to, FieldLeg mapped) {
        target = Optional.of(to);
        MeshConnection connection = new MeshConnection(
                field, new MeshConnection.Side(fromSolver, from), new MeshConnection.Side(toSolver, to));
        Optional<MeshTransfer> transfer = mapped.mapping().isEmpty()
                ? connection.direct()
                : Optional.of(connection.mapped(
                        take(mapped.mapping().get()),
                        mapped.constraint(),
                        check -> tools.checks.accept(toSolver, check)));
        if (leg.action().isPresent()) {
            transfer = Optional.of(transfer.orElse(MeshTransfer.COPY)
                    .andThen(connection.action(leg.action().get())));
        }
        Optional<DoubleUnaryOperator> conversion =
                writes ? Optional.empty() : new UnitConversion(field, toSolver, tools.warnings).between(from, to);
        if (conversion.isPresent()) {
            DoubleUnaryOperator map = conversion.get();
            transfer = Optional.of(transfer.orElse(MeshTransfer.COPY)
                    .andThen(values -> Arrays.setAll(values, i -> map.applyAsDouble(values[i]))));
        }
        return transfer;
    }

    private PluginInstance<Mapping> take(PluginSettings<MappingProvider> chosen) {
        PluginInstance<Mapping> mapping =
                unused.or(() -> tools.factory.create(chosen, role())).orElseThrow();
        unused = Optional.empty();
        return mapping;
    }

    private PluginRole role() {
        return PluginRole.ofField(field.name(), writes ? "write-mapping" : "mapping");
    }
}
