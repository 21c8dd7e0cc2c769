package dev.waveloom.nd4j.internal;

import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Doubles in nd4j's memory, of undefined content at first. */
final class NativeArray implements AutoCloseable {
    /** It owns the memory that the pointer addresses. */
    private final INDArray array;

    private final DoublePointer start;

    NativeArray(long length) {
        array = Nd4j.createUninitializedDetached(DataType.DOUBLE, Math.max(1, length));
        start = new DoublePointer(array.data().addressPointer());
    }

    /** A new pointer each time, since threads cannot share one's position. */
    DoublePointer at(long index) {
        return new DoublePointer(start).position(index);
    }

    @Override
    public void close() {
        array.close();
    }
}
