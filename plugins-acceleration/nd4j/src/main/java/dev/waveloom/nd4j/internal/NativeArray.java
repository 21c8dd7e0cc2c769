package dev.waveloom.nd4j.internal;

import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Doubles in nd4j's memory, of undefined content at first. They start a cache line, so that no load spans two. */
final class NativeArray implements AutoCloseable {
    private static final int LINE_BYTES = 64;

    /** It owns the memory that the pointer addresses. */
    private final INDArray array;

    private final DoublePointer start;
    private final long padding;

    NativeArray(long length) {
        array = Nd4j.createUninitializedDetached(DataType.DOUBLE, length + LINE_BYTES / Double.BYTES);
        start = new DoublePointer(array.data().addressPointer());
        padding = Math.floorMod(-start.address(), LINE_BYTES) / Double.BYTES;
    }

    /** A new pointer each time, since threads cannot share one's position. */
    DoublePointer at(long index) {
        return new DoublePointer(start).position(padding + index);
    }

    @Override
    public void close() {
        array.close();
    }
}
