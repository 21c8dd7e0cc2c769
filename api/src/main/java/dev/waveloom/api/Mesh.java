package dev.waveloom.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The named vertices on which a solver reads or writes fields, with any edges, triangles and tetrahedra between them. Immutable. */
public final class Mesh {
    private final String name;
    private final int dimensions;
    private final double[] coordinates;
    private final int[] edges;
    private final int[] triangles;
    private final int[] tetrahedra;
    private final boolean signal;

    private Mesh(String name, int dimensions, double[] coordinates, int[] edges, int[] triangles, int[] tetrahedra) {
        this(name, dimensions, coordinates, edges, triangles, tetrahedra, false);
    }

    private Mesh(
            String name,
            int dimensions,
            double[] coordinates,
            int[] edges,
            int[] triangles,
            int[] tetrahedra,
            boolean signal) {
        this.signal = signal;
        this.tetrahedra = tetrahedra;
        this.name = name;
        this.dimensions = dimensions;
        this.coordinates = coordinates;
        this.edges = edges;
        this.triangles = triangles;
    }

    /**
     * A cloud of vertices.
     *
     * @param dimensions coordinates per vertex, 1 to 3
     * @param coordinates finite, interleaved by vertex, and copied
     */
    public static Mesh of(String name, int dimensions, double... coordinates) {
        if (dimensions < 1 || dimensions > 3 || coordinates.length % dimensions != 0) {
            throw new IllegalArgumentException("mesh '" + name + "': " + coordinates.length
                    + " coordinates do not make vertices in " + dimensions + " dimensions (1 to 3)");
        }
        for (int i = 0; i < coordinates.length; i++) {
            if (!Double.isFinite(coordinates[i])) {
                throw new IllegalArgumentException(
                        "mesh '" + name + "': vertex " + i / dimensions + " has the coordinate " + coordinates[i]);
            }
        }
        return new Mesh(name, dimensions, coordinates.clone(), new int[0], new int[0], new int[0]);
    }

    /**
     * Stands in where a field has no mesh, as a variable of a system model has none. Each of its values is a vertex,
     * whose one coordinate is its index.
     */
    public static Mesh signal(int size) {
        double[] indices = IntStream.range(0, size).asDoubleStream().toArray();
        return new Mesh("signal", 1, indices, new int[0], new int[0], new int[0], true);
    }

    /** Whether it is a {@link #signal}, whose values have an order but no place. */
    public boolean isSignal() {
        return signal;
    }

    /** This mesh with edges, each given by two vertex indices. */
    public Mesh withEdges(int... vertices) {
        return new Mesh(name, dimensions, coordinates, checked(vertices, 2), triangles, tetrahedra);
    }

    /** This mesh with triangles, each given by three vertex indices. */
    public Mesh withTriangles(int... vertices) {
        return new Mesh(name, dimensions, coordinates, edges, checked(vertices, 3), tetrahedra);
    }

    /** This mesh with tetrahedra, each given by four vertex indices. */
    public Mesh withTetrahedra(int... vertices) {
        return new Mesh(name, dimensions, coordinates, edges, triangles, checked(vertices, 4));
    }

    /** The name in messages, and in a field's {@code from-mesh} and {@code to-mesh}. */
    public String name() {
        return name;
    }

    /** The number of coordinates per vertex. */
    public int dimensions() {
        return dimensions;
    }

    /** The number of vertices. */
    public int size() {
        return coordinates.length / dimensions;
    }

    /** One coordinate of one vertex. */
    public double coordinate(int vertex, int axis) {
        return coordinates[vertex * dimensions + axis];
    }

    /** A copy of one vertex's coordinates. */
    public double[] position(int vertex) {
        return Arrays.copyOfRange(coordinates, vertex * dimensions, (vertex + 1) * dimensions);
    }

    /** A copy of all coordinates, interleaved by vertex. */
    public double[] coordinates() {
        return coordinates.clone();
    }

    /** A copy of the edges, two vertex indices each. */
    public int[] edges() {
        return edges.clone();
    }

    /** A copy of the triangles, three vertex indices each. */
    public int[] triangles() {
        return triangles.clone();
    }

    /** A copy of the tetrahedra, four vertex indices each. */
    public int[] tetrahedra() {
        return tetrahedra.clone();
    }

    @Override
    public String toString() {
        return "mesh '" + name + "'";
    }

    private int[] checked(int[] vertices, int corners) {
        if (vertices.length % corners != 0) {
            throw new IllegalArgumentException(
                    this + ": " + vertices.length + " indices are no multiple of " + corners);
        }
        for (int vertex : vertices) {
            if (vertex < 0 || vertex >= size()) {
                throw new IllegalArgumentException(this + " has " + size() + " vertices, and none of index " + vertex);
            }
        }
        return vertices.clone();
    }
}
