package dev.waveloom.api;

import java.nio.DoubleBuffer;

/**
 * The samples of one field in one window, on its writer's mesh. It and its buffers are lent for one call. Implemented
 * by Waveloom.
 */
public interface FieldSamples {
    /** The field's name in the case. */
    String name();

    /** The mesh of the solver that writes it. */
    Mesh mesh();

    /** Whether it has a component for each dimension of the mesh. */
    boolean isVector();

    /** The number of values per vertex. */
    default int components() {
        return isVector() ? mesh().dimensions() : 1;
    }

    /** The number of samples, at least 1. The value at the window's start is not one of them. */
    int count();

    /** The time of a sample. Times increase, and the last is the window's end. */
    double time(int sample);

    /** A read-only view of a sample as its solver wrote it, from index 0 and interleaved by vertex. */
    DoubleBuffer values(int sample);
}
