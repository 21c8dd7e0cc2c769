package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The meshes that a program's ranks define in parts, and the partners' meshes of which they see regions. */
final class ProgramMeshes {
    private static final int MAX_MESHES = 1024;

    private final DataDeclarations declarations;
    private final SolverContext context;
    private final int ranks;
    private final Map<String, List<MeshPart>> parts = new TreeMap<>();
    private final Map<String, Mesh> joined = new HashMap<>();

    /** By mesh, then by rank: the least and the greatest coordinate along each axis. */
    private final Map<String, Map<Integer, double[]>> regions = new HashMap<>();

    private final Map<String, int[][]> verticesInRegions = new HashMap<>();

    ProgramMeshes(DataDeclarations declarations, SolverContext context, int ranks) {
        this.declarations = declarations;
        this.context = context;
        this.ranks = ranks;
    }

    /** Takes a MESH message, which may replace a rank's part, and returns the mesh's name. */
    String takePart(int rank, MessageDecoder in) {
        String name = in.text();
        if (declarations.access.containsKey(name)) {
            throw new ProgramException("set vertices of '" + name + "', which is a partner's mesh");
        }
        parts.computeIfAbsent(name, key -> new ArrayList<>(Collections.nCopies(ranks, MeshPart.EMPTY)))
                .set(rank, MeshPart.read(in, declarations.dimensions(name)));
        joined.remove(name);
        if (parts.size() > MAX_MESHES) {
            throw new ProgramException("defined more than " + MAX_MESHES + " meshes");
        }
        return name;
    }

    void takeRegion(int rank, MessageDecoder in) {
        String name = in.text();
        if (!declarations.access.containsKey(name)) {
            throw in.malformed("the program has no access to '" + name + "'");
        }
        regions.computeIfAbsent(name, key -> new HashMap<>()).put(rank, in.reals(2L * declarations.dimensions(name)));
    }

    /** The number of vertices in a rank's latest part of one of the program's own meshes. */
    int vertices(String mesh, int rank) {
        return partsOf(mesh).get(rank).vertices();
    }

    /** The program's own meshes that have vertices. */
    List<Mesh> own() {
        return parts.keySet().stream()
                .filter(name -> partsOf(name).stream().anyMatch(part -> part.vertices() > 0))
                .map(this::own)
                .toList();
    }

    /** Sends a rank the vertices in its regions of the partners' meshes. */
    void sendRegions(int rank, MessageEncoder out) {
        for (String name : declarations.access.keySet()) {
            Mesh mesh = partners(name);
            int[] vertices = verticesInRegions(name)[rank];
            double[] coordinates = Arrays.stream(vertices)
                    .mapToObj(mesh::position)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            out.begin(MessageType.ACCESS).text(name).integer(vertices.length);
            out.end((long) coordinates.length * Double.BYTES).bulk(coordinates, 0, coordinates.length);
        }
    }

    /** Creates the port of an input or output on its mesh as that is now. */
    PortPartition partitionOf(DataDeclaration data) {
        if (declarations.access.containsKey(data.mesh())) {
            return new PortPartition.Regions(port(data, partners(data.mesh())), verticesInRegions(data.mesh()));
        }
        String name = data.mesh().isEmpty() && parts.size() == 1
                ? parts.keySet().iterator().next()
                : data.mesh();
        if (!parts.containsKey(name)) {
            throw noMeshFor(data);
        }
        Port port = port(data, own(name));
        int[] offsets = new int[ranks + 1];
        for (int rank = 0; rank < ranks; rank++) {
            offsets[rank + 1] = offsets[rank] + vertices(name, rank);
        }
        return new PortPartition.Consecutive(port, offsets);
    }

    private static Port port(DataDeclaration data, Mesh mesh) {
        Port scalar = data.input() ? Port.input(data.name(), mesh) : Port.output(data.name(), mesh);
        return data.vector() ? scalar.vector() : scalar;
    }

    private List<MeshPart> partsOf(String name) {
        return parts.getOrDefault(name, List.of());
    }

    private Mesh own(String name) {
        return joined.computeIfAbsent(name, key -> MeshPart.join(name, declarations.dimensions(name), partsOf(name)));
    }

    private Mesh partners(String name) {
        String owner = declarations.access.getOrDefault(name, "");
        Mesh mesh = context.mesh(owner, name)
                .orElseThrow(() -> new SetupException(
                        DataOptions.ACCESS, "there is no solver '" + owner + "' with a mesh '" + name + "'"));
        if (mesh.dimensions() != declarations.dimensions(name)) {
            throw new SetupException(
                    DataOptions.ACCESS,
                    mesh + " has " + mesh.dimensions() + " dimensions, and the program takes it to have "
                            + declarations.dimensions(name) + "; set dimensions = " + mesh.dimensions());
        }
        return mesh;
    }

    /** A rank without a region sees all vertices if it is the only one, and else none. */
    private int[][] verticesInRegions(String name) {
        return verticesInRegions.computeIfAbsent(name, key -> {
            Mesh mesh = partners(name);
            int[][] indices = new int[ranks][];
            Arrays.setAll(indices, rank -> {
                double[] bounds = regions.getOrDefault(name, Map.of()).get(rank);
                return IntStream.range(0, mesh.size())
                        .filter(vertex -> bounds == null ? ranks == 1 : contains(bounds, mesh, vertex))
                        .toArray();
            });
            return indices;
        });
    }

    private static boolean contains(double[] bounds, Mesh mesh, int vertex) {
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            double coordinate = mesh.coordinate(vertex, axis);
            if (!(coordinate >= bounds[2 * axis] && coordinate <= bounds[2 * axis + 1])) {
                return false;
            }
        }
        return true;
    }

    private ProgramException noMeshFor(DataDeclaration data) {
        if (parts.isEmpty() && declarations.access.isEmpty()) {
            return new ProgramException("defined no mesh; it must set its vertices before it initializes");
        }
        String names = Stream.concat(parts.keySet().stream(), declarations.access.keySet().stream())
                .map(name -> "'" + name + "'")
                .collect(Collectors.joining(", "));
        return new ProgramException(
                data.mesh().isEmpty()
                        ? "has the meshes " + names + "; set " + data.meshKey() + " to one of them"
                        : "has no mesh '" + data.mesh() + "', which " + data.meshKey() + " names; it has " + names);
    }
}
