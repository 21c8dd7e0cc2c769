package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Mesh;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.process.internal.wire.MessageDecoder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One rank's part of a mesh. Its triangles include its quads' halves and its tetrahedra's faces, and no cell is there twice. */
record MeshPart(int vertices, double[] coordinates, int[] edges, int[] triangles, int[] tetrahedra) {
    static final MeshPart EMPTY = new MeshPart(0, new double[0], new int[0], new int[0], new int[0]);

    private static final int[][] FACES = {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}};

    /** The three ways to pair off four corners. */
    private static final int[][] PAIRINGS = {{0, 2, 1, 3}, {0, 1, 2, 3}, {0, 3, 1, 2}};

    /** Reads what follows the name in a MESH message. */
    static MeshPart read(MessageDecoder in, int dimensions) {
        int vertices = in.count();
        double[] coordinates = in.reals((long) vertices * dimensions);
        int[] edges = cells(in, 2, vertices);
        IntStream.Builder triangles = IntStream.builder();
        Arrays.stream(cells(in, 3, vertices)).forEach(triangles);
        int[] quads = cells(in, 4, vertices);
        for (int at = 0; at < quads.length; at += 4) {
            split(Arrays.copyOfRange(quads, at, at + 4), coordinates, dimensions, triangles);
        }
        int[] tetrahedra = cells(in, 4, vertices);
        for (int at = 0; at < tetrahedra.length; at += 4) {
            for (int[] face : FACES) {
                triangles
                        .add(tetrahedra[at + face[0]])
                        .add(tetrahedra[at + face[1]])
                        .add(tetrahedra[at + face[2]]);
            }
        }
        return new MeshPart(
                vertices,
                coordinates,
                distinct(edges, 2),
                distinct(triangles.build().toArray(), 3),
                distinct(tetrahedra, 4));
    }

    /** The mesh that has the parts' vertices one after another. */
    static Mesh join(String name, int dimensions, List<MeshPart> parts) {
        long vertices = parts.stream().mapToLong(MeshPart::vertices).sum();
        if (vertices == 0 || vertices * dimensions > Integer.MAX_VALUE - 8) {
            throw new ProgramException(
                    "gave the mesh '" + name + "' " + (vertices == 0 ? "no" : "too many") + " vertices");
        }
        double[] coordinates = new double[(int) vertices * dimensions];
        IntStream.Builder edges = IntStream.builder();
        IntStream.Builder triangles = IntStream.builder();
        IntStream.Builder tetrahedra = IntStream.builder();
        int done = 0;
        for (MeshPart part : parts) {
            int first = done;
            System.arraycopy(part.coordinates, 0, coordinates, first * dimensions, part.coordinates.length);
            Arrays.stream(part.edges).forEach(vertex -> edges.add(first + vertex));
            Arrays.stream(part.triangles).forEach(vertex -> triangles.add(first + vertex));
            Arrays.stream(part.tetrahedra).forEach(vertex -> tetrahedra.add(first + vertex));
            done += part.vertices;
        }
        try {
            return Mesh.of(name, dimensions, coordinates)
                    .withEdges(edges.build().toArray())
                    .withTriangles(triangles.build().toArray())
                    .withTetrahedra(tetrahedra.build().toArray());
        } catch (IllegalArgumentException e) {
            throw new ProgramException("sent an unusable " + e.getMessage());
        }
    }

    /** A cell that is given twice, with its corners in any order, would count twice in an area or a volume. */
    private static int[] distinct(int[] cells, int corners) {
        Set<IntBuffer> seen = new HashSet<>();
        IntStream.Builder kept = IntStream.builder();
        for (int at = 0; at < cells.length; at += corners) {
            int[] sorted = Arrays.copyOfRange(cells, at, at + corners);
            Arrays.sort(sorted);
            if (seen.add(IntBuffer.wrap(sorted))) {
                Arrays.stream(cells, at, at + corners).forEach(kept);
            }
        }
        return kept.build().toArray();
    }

    private static int[] cells(MessageDecoder in, int corners, int vertices) {
        return in.indices((long) in.count() * corners, vertices, "a vertex");
    }

    /**
     * Cuts a convex quad, whose corners may come in any order, along its shorter diagonal. By the triangle inequality,
     * the diagonals are together longer than either pair of opposite sides.
     */
    private static void split(int[] quad, double[] coordinates, int dimensions, IntStream.Builder triangles) {
        int[] best = quad;
        double longest = -1;
        for (int[] pairing : PAIRINGS) {
            int a = quad[pairing[0]];
            int b = quad[pairing[1]];
            int c = quad[pairing[2]];
            int d = quad[pairing[3]];
            double one = distance(coordinates, dimensions, a, b);
            double other = distance(coordinates, dimensions, c, d);
            if (one + other > longest) {
                longest = one + other;
                best = one <= other ? new int[] {a, b, c, d} : new int[] {c, d, a, b};
            }
        }
        triangles.add(best[0]).add(best[2]).add(best[1]);
        triangles.add(best[0]).add(best[1]).add(best[3]);
    }

    private static double distance(double[] coordinates, int dimensions, int a, int b) {
        double squares = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double difference = coordinates[a * dimensions + axis] - coordinates[b * dimensions + axis];
            squares += difference * difference;
        }
        return Math.sqrt(squares);
    }
}
