package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.StartValues;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the ranks send as they initialize: their parts of the meshes, their start values and their capabilities. */
final class RankInitialization {
    private static final int RESTARTS = 1;
    private static final int SHARES_MEMORY = 2;

    private final DataDeclarations declarations;
    private final ProgramMeshes meshes;
    private final int version;
    private final int[] capabilities;
    private String directory = "";

    /** By output, then by rank. */
    private final Map<Integer, Map<Integer, double[]>> startValues = new HashMap<>();

    private final Map<Integer, Map<Integer, double[]>> gradients = new HashMap<>();

    RankInitialization(DataDeclarations declarations, ProgramMeshes meshes, int ranks, int version) {
        this.declarations = declarations;
        this.meshes = meshes;
        this.version = version;
        this.capabilities = new int[ranks];
    }

    /** Takes one message, and returns whether it was the rank's last. */
    boolean take(int rank, MessageType message, MessageDecoder in) {
        switch (message) {
            case MESH -> meshes.takePart(rank, in);
            case REGION -> meshes.takeRegion(rank, in);
            case START, GRADIENT ->
                (message == MessageType.START ? startValues : gradients)
                        .computeIfAbsent(in.below(declarations.outputs.size(), "an output"), output -> new HashMap<>())
                        .put(rank, in.reals(in.remaining() / Double.BYTES));
            case READY -> {
                capabilities[rank] = in.count();
                String folder = version > 1 ? in.text() : "";
                directory = rank == 0 ? folder : directory;
            }
            default -> throw ProtocolSession.outOfOrder(message);
        }
        return message == MessageType.READY;
    }

    boolean canRestart() {
        return Arrays.stream(capabilities).allMatch(capability -> (capability & RESTARTS) != 0);
    }

    boolean sharesMemory(int rank) {
        return (capabilities[rank] & SHARES_MEMORY) != 0;
    }

    /** The first rank's working directory, or empty if it did not say. */
    String directory() {
        return directory;
    }

    /** Hands over, once, the start values that the case wants and the program gave. On a partner's mesh they are zero. */
    void startValues(List<PortPartition> outputs, StartValues values) {
        for (int output = 0; output < outputs.size(); output++) {
            PortPartition partition = outputs.get(output);
            Map<Integer, double[]> given = startValues.remove(output);
            Map<Integer, double[]> gradient = gradients.remove(output);
            if (!declarations.outputs.get(output).startValue()) {
                continue;
            }
            if (partition instanceof PortPartition.Regions) {
                values.write(partition.port(), new double[partition.port().size()]);
            } else if (given != null) {
                for (int rank = 0; rank < capabilities.length; rank++) {
                    if (!given.containsKey(rank) && partition.count(rank) > 0) {
                        throw new ProgramException("gave a start value of '"
                                + partition.port().name() + "' on some ranks, but not on rank " + rank);
                    }
                }
                values.write(partition.port(), join(partition, given, 1));
                if (gradient != null) {
                    int axes = partition.port().mesh().dimensions();
                    values.writeGradient(partition.port(), join(partition, gradient, axes));
                }
            }
        }
    }

    /** The ranks' parts as one array, which has so many numbers for each of the port's. */
    private static double[] join(PortPartition partition, Map<Integer, double[]> parts, int factor) {
        double[] whole = new double[partition.port().size() * factor];
        parts.forEach((rank, part) -> {
            partition.checkSize((long) partition.count(rank) * factor, (long) part.length * Double.BYTES);
            partition.place(rank, part, partition.port().components() * factor, whole);
        });
        return whole;
    }
}
