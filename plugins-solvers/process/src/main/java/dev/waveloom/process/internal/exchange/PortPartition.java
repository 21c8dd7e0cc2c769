package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.Port;
import dev.waveloom.process.internal.wire.ProgramException;

/**
 * A port, and how its values are spread over the ranks.
 *
 * @param offsets where each rank's values begin, and then where the last rank's end
 */
record PortPartition(Port port, int[] offsets) {
    int from(int rank) {
        return offsets[rank];
    }

    int count(int rank) {
        return offsets[rank + 1] - offsets[rank];
    }

    /** Refuses a sample of the wrong size. */
    void checkSize(int rank, long bytes) {
        if (bytes != (long) count(rank) * Double.BYTES) {
            throw new ProgramException("sent a sample of the wrong size for '" + port.name() + "': "
                    + bytes / Double.BYTES + " values, where its part of " + port.mesh() + " takes " + count(rank));
        }
    }
}
