package dev.waveloom.process.internal.exchange;

import static dev.waveloom.process.internal.exchange.DataOptions.ACCESS;
import static dev.waveloom.process.internal.exchange.DataOptions.DIMENSIONS;
import static dev.waveloom.process.internal.exchange.DataOptions.MESHES;
import static dev.waveloom.process.internal.exchange.DataOptions.PRECICE_CHECKS;
import static dev.waveloom.process.internal.exchange.DataOptions.READ_MAPPINGS;
import static dev.waveloom.process.internal.exchange.DataOptions.UNUSED_DATA;
import static dev.waveloom.process.internal.exchange.DataOptions.WRITE_MAPPINGS;

import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The meshes, inputs and outputs that the case declares for a program. Messages name data by its index here. */
public final class DataDeclarations {
    final List<DataDeclaration> inputs;
    final List<DataDeclaration> outputs;

    /** By the name of a partner's mesh, that partner. */
    final SortedMap<String, String> access;

    final Map<String, Mapping> readMappings;
    final Map<String, Mapping> writeMappings;

    private final Options options;
    private final List<DataDeclaration> unused = new ArrayList<>();

    /** The flags of each mesh that the options name. */
    private final SortedMap<String, Integer> meshes = new TreeMap<>();

    public DataDeclarations(SolverContext context) {
        options = context.options();
        access = new TreeMap<>(options.get(ACCESS));
        if (access.containsValue(context.name())) {
            throw new SetupException(ACCESS, "a program needs no access to a mesh of its own; name the mesh's solver");
        }
        for (var option : List.of(READ_MAPPINGS, WRITE_MAPPINGS)) {
            for (String mesh : options.get(option).keySet()) {
                if (!access.containsKey(mesh)) {
                    throw new SetupException(
                            option,
                            "the program has no access to '" + mesh + "'; add access." + mesh + " = \"SOLVER\"");
                }
            }
        }
        readMappings = create(options.get(READ_MAPPINGS));
        writeMappings = create(options.get(WRITE_MAPPINGS));
        inputs = declare(context.inputs(), true);
        outputs = declare(context.outputs(), false);
        options.get(UNUSED_DATA)
                .forEach((mesh, data) -> data.forEach((name, shape) ->
                        unused.add(DataDeclaration.unused(name, mesh, shape == DataOptions.Shape.VECTOR))));
        Stream.concat(options.get(MESHES).keySet().stream(), access.keySet().stream())
                .forEach(mesh -> meshes.put(
                        mesh,
                        bits(
                                !access.containsKey(mesh) && context.needsConnectivity(mesh),
                                access.containsKey(mesh),
                                readMappings.containsKey(mesh),
                                writeMappings.containsKey(mesh))));
    }

    int dimensions(String mesh) {
        return options.get(MESHES).getOrDefault(mesh, options.get(DIMENSIONS));
    }

    /** The oldest version of the protocol that can carry all of this. */
    public int minVersion() {
        boolean mixed = meshes.keySet().stream().anyMatch(mesh -> dimensions(mesh) != options.get(DIMENSIONS));
        return mixed || !access.isEmpty() ? 2 : 1;
    }

    /** Sends them to a rank that has just connected, with the folder of shared memory, or an empty text for none. */
    public void welcome(MessageEncoder out, int version, String sharedFolder) {
        out.begin(MessageType.WELCOME)
                .integer(version)
                .integer(options.get(DIMENSIONS))
                .text(sharedFolder);
        for (List<DataDeclaration> list : version == 1 ? List.of(inputs, outputs) : List.of(inputs, outputs, unused)) {
            out.integer(list.size());
            for (DataDeclaration data : list) {
                // A partner's mesh arrives after the start values are given.
                boolean startValue = data.startValue() && !access.containsKey(data.mesh());
                out.text(data.name())
                        .text(data.mesh())
                        .integer(data.vector() ? dimensions(data.mesh()) : 1)
                        .integer(bits(startValue, data.connectivity(), version > 1 && data.gradient()));
            }
        }
        if (version > 1) {
            out.integer(meshes.size());
            meshes.forEach(
                    (mesh, flags) -> out.text(mesh).integer(dimensions(mesh)).integer(flags));
            out.integer(bits(options.get(PRECICE_CHECKS)));
        }
        out.end();
    }

    /** The flags 1, 2, 4 and so on. */
    static int bits(boolean... flags) {
        int bits = 0;
        for (int i = 0; i < flags.length; i++) {
            bits |= flags[i] ? 1 << i : 0;
        }
        return bits;
    }

    private static Map<String, Mapping> create(Map<String, Supplier<Mapping>> suppliers) {
        Map<String, Mapping> mappings = new HashMap<>();
        suppliers.forEach((mesh, supplier) -> mappings.put(mesh, supplier.get()));
        return mappings;
    }

    private List<DataDeclaration> declare(List<Binding> bindings, boolean input) {
        List<String> own = options.get(MESHES).keySet().stream()
                .filter(mesh -> !access.containsKey(mesh))
                .toList();
        Map<List<String>, DataDeclaration> distinct = new LinkedHashMap<>();
        for (Binding binding : bindings) {
            DataDeclaration data = DataDeclaration.of(binding, input, own.size() == 1 ? own.get(0) : "");
            distinct.merge(List.of(data.name(), data.mesh()), data, DataDeclaration::merge);
        }
        return List.copyOf(distinct.values());
    }
}
