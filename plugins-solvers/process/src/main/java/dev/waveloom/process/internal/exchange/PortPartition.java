package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.Port;
import dev.waveloom.launching.internal.ProgramException;
import java.util.Arrays;

/** A port, and how its vertices are spread over the ranks. */
sealed interface PortPartition {
    Port port();

    int vertices(int rank);

    /** A rank's values: in the whole array from some index, or in a copy. */
    Slice slice(int rank, double[] whole);

    /** Puts a rank's values, so many for each vertex, into a whole array that was zero. */
    void place(int rank, Slice part, int width, double[] whole);

    default void place(int rank, double[] part, int width, double[] whole) {
        place(rank, new Slice(part, 0), width, whole);
    }

    default int count(int rank) {
        return vertices(rank) * port().components();
    }

    /** Refuses a sample that has not so many values. */
    default void checkSize(long values, long bytes) {
        if (bytes != values * Double.BYTES) {
            throw new ProgramException("sent a sample of the wrong size for '" + port().name() + "': "
                    + bytes / Double.BYTES + " values, where its part of " + port().mesh() + " takes " + values);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Slice(double[] values, int from) {}

    /**
     * On the program's own mesh, which is the ranks' parts one after another.
     *
     * @param offsets each rank's first vertex, and then the number of vertices
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Consecutive(Port port, int[] offsets) implements PortPartition {
        @Override
        public int vertices(int rank) {
            return offsets[rank + 1] - offsets[rank];
        }

        @Override
        public Slice slice(int rank, double[] whole) {
            return new Slice(whole, offsets[rank] * port.components());
        }

        @Override
        public void place(int rank, Slice part, int width, double[] whole) {
            System.arraycopy(part.values, part.from, whole, offsets[rank] * width, vertices(rank) * width);
        }
    }

    /**
     * On a partner's mesh, of which each rank sees a region. Where regions overlap, what the ranks write adds up.
     *
     * @param indices for each rank, the vertices in its region
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Regions(Port port, int[][] indices) implements PortPartition {
        @Override
        public int vertices(int rank) {
            return indices[rank].length;
        }

        @Override
        public Slice slice(int rank, double[] whole) {
            int width = port.components();
            double[] part = new double[count(rank)];
            Arrays.setAll(part, i -> whole[indices[rank][i / width] * width + i % width]);
            return new Slice(part, 0);
        }

        @Override
        public void place(int rank, Slice part, int width, double[] whole) {
            for (int i = 0; i < vertices(rank) * width; i++) {
                whole[indices[rank][i / width] * width + i % width] += part.values[part.from + i];
            }
        }
    }
}
