package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageType;
import dev.waveloom.process.internal.wire.ProgramException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the ranks send as they initialize: their parts of the meshes, their start values and their capabilities. */
final class RankInitialization {
    private static final int RESTARTS = 1;
    private static final int SHARES_MEMORY = 2;
    private static final int MAX_MESHES = 1024;

    private final DataDeclarations declarations;
    private final int[] capabilities;
    private final Map<String, List<MeshPart>> parts = new TreeMap<>();
    private final Map<String, Mesh> meshes = new HashMap<>();

    /** By output, then by rank. */
    private final Map<Integer, Map<Integer, double[]>> startValues = new HashMap<>();

    RankInitialization(DataDeclarations declarations, int ranks) {
        this.declarations = declarations;
        this.capabilities = new int[ranks];
    }

    /** Takes one message, and returns whether it was the rank's last. */
    boolean take(int rank, MessageType message, MessageDecoder in) {
        switch (message) {
            case MESH -> {
                parts.computeIfAbsent(in.text(), name -> emptyParts())
                        .set(rank, MeshPart.read(in, declarations.dimensions));
                if (parts.size() > MAX_MESHES) {
                    throw new ProgramException("defined more than " + MAX_MESHES + " meshes");
                }
            }
            case START ->
                startValues
                        .computeIfAbsent(in.below(declarations.outputs.size(), "an output"), output -> new HashMap<>())
                        .put(rank, in.reals(in.remaining() / Double.BYTES));
            case READY -> capabilities[rank] = in.count();
            default -> throw ProtocolSession.outOfOrder(message);
        }
        return message == MessageType.READY;
    }

    boolean canRestart() {
        for (int capability : capabilities) {
            if ((capability & RESTARTS) == 0) {
                return false;
            }
        }
        return true;
    }

    boolean sharesMemory(int rank) {
        return (capabilities[rank] & SHARES_MEMORY) != 0;
    }

    /** Creates the port of an input or output on its mesh, and divides its values among the ranks. */
    PortPartition partitionOf(DataDeclaration data) {
        String name = data.mesh().isEmpty() && parts.size() == 1
                ? parts.keySet().iterator().next()
                : data.mesh();
        List<MeshPart> meshParts = parts.get(name);
        if (meshParts == null) {
            throw noMeshFor(data);
        }
        Mesh mesh = meshes.computeIfAbsent(name, key -> MeshPart.join(key, declarations.dimensions, meshParts));
        Port scalar = data.input() ? Port.input(data.name(), mesh) : Port.output(data.name(), mesh);
        Port port = data.vector() ? scalar.vector() : scalar;
        int[] offsets = new int[capabilities.length + 1];
        for (int rank = 0; rank < capabilities.length; rank++) {
            offsets[rank + 1] = offsets[rank] + meshParts.get(rank).vertices() * port.components();
        }
        return new PortPartition(port, offsets);
    }

    /** An output's start value, if the case wants it and the program gave it. */
    Optional<double[]> startValue(int output, PortPartition partition) {
        Map<Integer, double[]> given = startValues.get(output);
        if (given == null || !declarations.outputs.get(output).startValue()) {
            return Optional.empty();
        }
        double[] values = new double[partition.port().size()];
        for (int rank = 0; rank < capabilities.length; rank++) {
            double[] part = given.get(rank);
            if (part != null) {
                partition.checkSize(rank, (long) part.length * Double.BYTES);
                System.arraycopy(part, 0, values, partition.from(rank), part.length);
            } else if (partition.count(rank) > 0) {
                throw new ProgramException("gave a start value of '"
                        + partition.port().name() + "' on some ranks, but not on rank " + rank);
            }
        }
        return Optional.of(values);
    }

    private List<MeshPart> emptyParts() {
        return new ArrayList<>(Collections.nCopies(capabilities.length, MeshPart.EMPTY));
    }

    private ProgramException noMeshFor(DataDeclaration data) {
        if (parts.isEmpty()) {
            return new ProgramException("defined no mesh; it must set its vertices before it initializes");
        }
        String names = parts.keySet().stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return new ProgramException(
                data.mesh().isEmpty()
                        ? "has the meshes " + names + "; set " + data.meshKey() + " to one of them"
                        : "has no mesh '" + data.mesh() + "', which " + data.meshKey() + " names; it has " + names);
    }
}
