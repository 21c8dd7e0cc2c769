package dev.waveloom.process.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes messages. The fields between {@link #begin} and {@link #end} are gathered to learn their length; bulk data
 * of a declared length may follow, and is streamed.
 */
public final class MessageEncoder {
    private static final int CAPACITY = 1 << 16;

    private final Consumer<ByteBuffer> sink;
    private final Deque<ByteBuffer> spare;
    private final ByteBuffer none = ByteBuffer.allocate(0);
    private ByteBuffer buffer = none;
    private int bodyStart;

    /** The sink takes all the bytes of the buffer that it is given, or throws. */
    public MessageEncoder(Consumer<ByteBuffer> sink) {
        this(sink, new ArrayDeque<>(List.of(ByteBuffer.allocate(CAPACITY))));
    }

    /**
     * An encoder that holds a buffer only until it flushes. Those of a program's ranks so take turns with one, which stays
     * in the processor's cache, and which a socket reads without a further copy.
     */
    MessageEncoder(Consumer<ByteBuffer> sink, Deque<ByteBuffer> spare) {
        this.sink = sink;
        this.spare = spare;
    }

    public MessageEncoder begin(MessageType message) {
        ensureCapacity(MessageType.HEADER_BYTES).putInt(message.code()).putLong(0);
        bodyStart = buffer.position();
        return this;
    }

    public MessageEncoder integer(int value) {
        ensureCapacity(Integer.BYTES).putInt(value);
        return this;
    }

    public MessageEncoder real(double value) {
        ensureCapacity(Double.BYTES).putDouble(value);
        return this;
    }

    public MessageEncoder text(String value) {
        byte[] bytes = value.getBytes(UTF_8);
        integer(bytes.length).ensureCapacity(bytes.length).put(bytes);
        return this;
    }

    public MessageEncoder end() {
        return end(0);
    }

    /** Ends the fields of a message that goes on with so many bytes of bulk data. */
    public MessageEncoder end(long bulkBytes) {
        buffer.putLong(bodyStart - Long.BYTES, buffer.position() - bodyStart + bulkBytes);
        return this;
    }

    public MessageEncoder bulk(double[] values, int from, int count) {
        for (int done = 0; done < count; ) {
            int length = space(Double.BYTES, count - done);
            buffer.asDoubleBuffer().put(values, from + done, length);
            buffer.position(buffer.position() + length * Double.BYTES);
            done += length;
        }
        return this;
    }

    public MessageEncoder bulk(byte[] values) {
        for (int done = 0; done < values.length; ) {
            int length = space(1, values.length - done);
            buffer.put(values, done, length);
            done += length;
        }
        return this;
    }

    /** Sends all that has been written. */
    public void flush() {
        if (buffer.capacity() == 0) {
            return;
        }
        try {
            sink.accept(buffer.flip());
        } finally {
            spare.push(buffer.clear());
            buffer = none;
        }
    }

    /** How many items fit into the buffer now: at least one, and at most those wanted. */
    private int space(int width, int wanted) {
        if (buffer.remaining() < width) {
            flush();
        }
        return Math.min(wanted, ensureCapacity(width).remaining() / width);
    }

    private ByteBuffer ensureCapacity(int bytes) {
        if (buffer.capacity() == 0) {
            buffer = spare.isEmpty() ? ByteBuffer.allocateDirect(CAPACITY) : spare.pop();
            buffer.order(ByteOrder.LITTLE_ENDIAN);
        }
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer;
    }
}
