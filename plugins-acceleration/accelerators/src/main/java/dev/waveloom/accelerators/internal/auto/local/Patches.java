package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.api.Mesh;
import dev.waveloom.parallel.internal.Segments;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A partition of a mesh's vertices. Patch p is {@code vertices[starts[p]]} up to before {@code vertices[starts[p + 1]]}.
 */
final class Patches {
    static final int MAX_SIZE = 64;

    private final int[] vertices;
    private final int[] starts;

    private Patches(int[] vertices, int[] starts) {
        this.vertices = vertices;
        this.starts = starts;
    }

    /** Each vertex by itself. */
    static Patches single(int count) {
        return new Patches(
                IntStream.range(0, count).toArray(),
                IntStream.rangeClosed(0, count).toArray());
    }

    /**
     * The cells of a space that is halved, axis by axis, until each has few vertices. Sorting by Morton's code makes each
     * cell a stretch, in a tenth of the time that a search tree takes to build.
     */
    static Patches compact(Mesh mesh) {
        int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(mesh.size());
        long[] keys = sortedKeys(mesh, indexBits);
        int[] vertices = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            vertices[i] = (int) (keys[i] & ((1L << indexBits) - 1));
        }
        IntStream.Builder starts = IntStream.builder();
        split(keys, 0, keys.length, starts);
        return new Patches(vertices, starts.add(keys.length).build().toArray());
    }

    int count() {
        return starts.length - 1;
    }

    /** For reading only. */
    int[] vertices() {
        return vertices;
    }

    int start(int patch) {
        return starts[patch];
    }

    /** Each vertex's code in the high bits, and its index in the low. */
    private static long[] sortedKeys(Mesh mesh, int indexBits) {
        int dimensions = mesh.dimensions();
        int bits = Math.min(30, (Long.SIZE - 1 - indexBits) / dimensions);
        double[] low = mesh.position(0);
        double[] high = mesh.position(0);
        for (int axis = 0; axis < dimensions; axis++) {
            widen(mesh, axis, low, high);
        }
        double extent = IntStream.range(0, dimensions)
                .mapToDouble(axis -> high[axis] - low[axis])
                .max()
                .orElseThrow();
        long[] spread = spreadBytes(dimensions);
        long[] keys = new long[mesh.size()];
        Segments.forEach(0, keys.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                long code = 0;
                for (int axis = 0; axis < dimensions; axis++) {
                    int cell = (int) ((mesh.coordinate(vertex, axis) - low[axis]) / extent * ((1 << bits) - 1));
                    for (int shift = axis; cell != 0; shift += Byte.SIZE * dimensions, cell >>>= Byte.SIZE) {
                        code |= spread[cell & 0xff] << shift;
                    }
                }
                keys[vertex] = code << indexBits | vertex;
            }
        });
        Arrays.sort(keys);
        return keys;
    }

    private static void widen(Mesh mesh, int axis, double[] low, double[] high) {
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            double coordinate = mesh.coordinate(vertex, axis);
            if (coordinate < low[axis]) {
                low[axis] = coordinate;
            } else if (coordinate > high[axis]) {
                high[axis] = coordinate;
            }
        }
    }

    /** For each byte, its bits moved so many places apart. */
    private static long[] spreadBytes(int distance) {
        long[] spread = new long[1 << Byte.SIZE];
        for (int value = 1; value < spread.length; value++) {
            spread[value] = spread[value >> 1] << distance | (value & 1);
        }
        return spread;
    }

    private static void split(long[] keys, int from, int to, IntStream.Builder starts) {
        if (to - from <= MAX_SIZE) {
            starts.add(from);
            return;
        }
        long bit = Long.highestOneBit(keys[from] ^ keys[to - 1]);
        int found = Arrays.binarySearch(keys, from, to, keys[to - 1] & -bit);
        int middle = found >= 0 ? found : -found - 1;
        split(keys, from, middle, starts);
        split(keys, middle, to, starts);
    }
}
