package dev.waveloom.calculix.internal.mesh;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The coupled nodes, and the mesh that Waveloom sees of them. In 3D each node is a vertex. In 2D a vertex stands for
 * all nodes with its x and y, each weighted by its share of the depth.
 *
 * <p>Nodal arrays follow the nodes in ascending order, with as many components as the field has in Waveloom.
 */
public final class CouplingInterface {
    /** Nodes this close in x and y, relative to the interface's extent there, are one vertex in 2D. */
    private static final double SAME_PLACE = 1e-7;

    private final int[] nodes;
    private final double[][] positions;
    private final int[] vertexOf;
    private final double[] weights;
    private final List<Face> faces;
    private final Mesh mesh;

    public CouplingInterface(ElementMesh elements, Selection selection, int dimensions) {
        nodes = selection.nodes().stream().mapToInt(Integer::intValue).toArray();
        positions = Arrays.stream(nodes).mapToObj(elements::position).toArray(double[][]::new);
        vertexOf = new int[nodes.length];
        weights = new double[nodes.length];
        List<List<Integer>> columns = dimensions == 2
                ? columns()
                : IntStream.range(0, nodes.length).mapToObj(List::of).toList();
        double[] coordinates = new double[columns.size() * dimensions];
        for (int vertex = 0; vertex < columns.size(); vertex++) {
            System.arraycopy(positions[columns.get(vertex).get(0)], 0, coordinates, vertex * dimensions, dimensions);
            share(vertex, columns.get(vertex));
        }
        faces = selection.faces().stream()
                .filter(face -> dimensions == 3 || face.isEdge() || isUpright(face))
                .toList();
        Mesh cloud = Mesh.of("interface", dimensions, coordinates);
        mesh = dimensions == 2
                ? cloud.withEdges(projectedEdges())
                : cloud.withEdges(simplices(true)).withTriangles(simplices(false));
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The numbers of the nodes in the deck, in ascending order. For reading only. */
    public int[] nodes() {
        return nodes;
    }

    /** The place of a node in nodal arrays; negative if it is not coupled. */
    public int indexOf(int node) {
        return Arrays.binarySearch(nodes, node);
    }

    /** Gives each node the value of its vertex, as for a temperature. */
    public double[] copyToNodes(double[] values) {
        return Arrays.stream(vertexOf).mapToDouble(vertex -> values[vertex]).toArray();
    }

    /** Divides the value of each vertex among its nodes, as for a force. */
    public double[] divideAmongNodes(double[] values, int components) {
        double[] nodal = new double[nodes.length * components];
        Arrays.setAll(
                nodal, i -> weights[i / components] * values[vertexOf[i / components] * components + i % components]);
        return nodal;
    }

    /** The weighted mean over each vertex's nodes. It is the transpose of the division, so the work is the same. */
    public double[] mean(double[] nodal, int components) {
        double[] values = new double[mesh.size() * components];
        for (int i = 0; i < nodal.length; i++) {
            values[vertexOf[i / components] * components + i % components] += weights[i / components] * nodal[i];
        }
        return values;
    }

    /** The sum over each vertex's nodes. */
    double[] sum(double[] nodal) {
        double[] values = new double[mesh.size()];
        for (int i = 0; i < nodal.length; i++) {
            values[vertexOf[i]] += nodal[i];
        }
        return values;
    }

    List<Face> faces() {
        return faces;
    }

    double[] position(int index) {
        return positions[index];
    }

    /** The nodes above one another, from a grid of cells in which such nodes are at most one cell apart. */
    private List<List<Integer>> columns() {
        double cell = Math.max(SAME_PLACE * Math.max(extent(0), extent(1)), 1e-12 * extent(2) + 1e-100);
        Map<List<Long>, List<Integer>> grid = new HashMap<>();
        List<List<Integer>> columns = new ArrayList<>();
        for (int i = 0; i < nodes.length; i++) {
            long x = Math.round((positions[i][0] - positions[0][0]) / cell);
            long y = Math.round((positions[i][1] - positions[0][1]) / cell);
            IntFunction<List<Long>> neighbour = k -> List.of(x + k / 3 - 1, y + k % 3 - 1);
            List<Long> key = IntStream.range(0, 9)
                    .mapToObj(neighbour)
                    .filter(grid::containsKey)
                    .findFirst()
                    .orElse(List.of(x, y));
            List<Integer> column = grid.computeIfAbsent(key, any -> new ArrayList<>());
            if (column.isEmpty()) {
                columns.add(column);
            }
            column.add(i);
        }
        columns.forEach(column -> column.sort(Comparator.comparingDouble(i -> positions[i][2])));
        return columns;
    }

    private double extent(int axis) {
        var range = Arrays.stream(positions).mapToDouble(point -> point[axis]).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** The trapezoidal rule along z. */
    private void share(int vertex, List<Integer> column) {
        double[] z = column.stream().mapToDouble(i -> positions[i][2]).toArray();
        int last = z.length - 1;
        double depth = z[last] - z[0];
        for (int k = 0; k <= last; k++) {
            vertexOf[column.get(k)] = vertex;
            weights[column.get(k)] =
                    depth > 0 ? (z[Math.min(k + 1, last)] - z[Math.max(k - 1, 0)]) / (2 * depth) : 1.0 / z.length;
        }
    }

    /** Whether a face runs along z, as the front and the back of a slab do not. */
    private boolean isUpright(Face face) {
        return vertices(face.nodes()).distinct().count() < face.nodes().length;
    }

    private int[] projectedEdges() {
        Set<List<Integer>> edges = new LinkedHashSet<>();
        for (Face face : faces) {
            int[] rim = vertices(face.rim()).toArray();
            for (int k = face.isEdge() ? 1 : 0; k < rim.length; k++) {
                int previous = rim[(k + rim.length - 1) % rim.length];
                if (previous != rim[k]) {
                    edges.add(List.of(Math.min(previous, rim[k]), Math.max(previous, rim[k])));
                }
            }
        }
        return edges.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray();
    }

    private int[] simplices(boolean edges) {
        return faces.stream()
                .filter(face -> face.isEdge() == edges)
                .flatMapToInt(face -> vertices(face.simplices()))
                .toArray();
    }

    private IntStream vertices(int[] numbers) {
        return Arrays.stream(numbers).map(node -> vertexOf[indexOf(node)]);
    }
}
