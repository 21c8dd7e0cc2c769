package dev.waveloom.time.internal;

import java.util.List;

/** Keeps the arrays of an interpolant from call to call. */
final class Buffers {
    private Buffers() {}

    /** Makes a list hold at least so many arrays of one size, and returns it. */
    static List<double[]> atLeast(List<double[]> buffers, int count, int size) {
        if (!buffers.isEmpty() && buffers.get(0).length != size) {
            buffers.clear();
        }
        while (buffers.size() < count) {
            buffers.add(new double[size]);
        }
        return buffers;
    }
}
