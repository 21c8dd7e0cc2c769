package dev.waveloom.process.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.launching.internal.ProgramException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads messages field by field, and trusts none of their lengths. */
public final class MessageDecoder {
    /** The longest message that a program may send. */
    static final long MAX_MESSAGE_BYTES = 1L << 30;

    private static final int MAX_TEXT_BYTES = 1 << 16;

    /** An array of a length that the sender chose starts no longer than this, and grows as its content arrives. */
    private static final int INITIAL_LENGTH = 1 << 16;

    private final ByteBuffer buffer;
    private final Consumer<ByteBuffer> source;
    private MessageType current = MessageType.HELLO;
    private long remaining;

    /** The source adds at least one byte to the buffer that it is given, or throws. */
    public MessageDecoder(int capacity, Consumer<ByteBuffer> source) {
        this.buffer =
                ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).limit(0);
        this.source = source;
    }

    /** Whether bytes have arrived that are not yet decoded. */
    public boolean hasBuffered() {
        return buffer.hasRemaining();
    }

    /** Begins the next message. */
    public MessageType next() {
        fill(MessageType.HEADER_BYTES);
        current = MessageType.of(buffer.getInt());
        remaining = buffer.getLong();
        if (remaining < 0 || remaining > MAX_MESSAGE_BYTES) {
            throw new ProgramException("sent a " + current + " message of " + Long.toUnsignedString(remaining)
                    + " bytes, and the limit is " + MAX_MESSAGE_BYTES);
        }
        return current;
    }

    /** Checks that the whole message has been read. */
    public void end() {
        if (remaining != 0) {
            throw malformed("it is " + remaining + " bytes too long");
        }
    }

    /** The bytes that are left of this message. */
    public long remaining() {
        return remaining;
    }

    /** A fault in the present message. */
    public ProgramException malformed(String why) {
        return new ProgramException("sent a malformed " + current + " message: " + why);
    }

    /** An integer that is at least 0 and less than a bound. */
    public int below(int bound, String what) {
        consume(Integer.BYTES);
        fill(Integer.BYTES);
        int value = buffer.getInt();
        if (value < 0 || value >= bound) {
            throw malformed(Integer.toUnsignedString(value) + " is out of range for " + what);
        }
        return value;
    }

    /** An integer that is not negative. */
    public int count() {
        return below(Integer.MAX_VALUE, "a count");
    }

    public double real() {
        consume(Double.BYTES);
        fill(Double.BYTES);
        return buffer.getDouble();
    }

    public String text() {
        return new String(bytes(below(MAX_TEXT_BYTES + 1, "the length of a text")), UTF_8);
    }

    /** Fills a range of an array. */
    public void reals(double[] values, int from, int count) {
        consume((long) count * Double.BYTES);
        for (int done = 0; done < count; ) {
            int length = available(Double.BYTES, count - done);
            buffer.asDoubleBuffer().get(values, from + done, length);
            skip(length * Double.BYTES);
            done += length;
        }
    }

    public double[] reals(long count) {
        double[] values = new double[0];
        int total = checkedCount(count, Double.BYTES);
        while (values.length < total) {
            int done = values.length;
            values = Arrays.copyOf(values, grown(done, total));
            reals(values, done, values.length - done);
        }
        return values;
    }

    /** Integers, each at least 0 and less than a bound. */
    public int[] indices(long count, int bound, String what) {
        int[] values = new int[0];
        int total = checkedCount(count, Integer.BYTES);
        for (int i = 0; i < total; i++) {
            if (i == values.length) {
                values = Arrays.copyOf(values, grown(i, total));
            }
            values[i] = below(bound, what);
        }
        return values;
    }

    public byte[] bytes(long count) {
        byte[] values = new byte[0];
        int total = checkedCount(count, 1);
        consume(total);
        for (int done = 0; done < total; ) {
            if (done == values.length) {
                values = Arrays.copyOf(values, grown(done, total));
            }
            int length = available(1, values.length - done);
            buffer.get(values, done, length);
            done += length;
        }
        return values;
    }

    private static int grown(int length, int total) {
        return (int) Math.min(total, Math.max(INITIAL_LENGTH, 4L * length));
    }

    private int checkedCount(long count, int width) {
        if (count > remaining / width) {
            throw malformed("it is too short");
        }
        if (count * width > Runtime.getRuntime().maxMemory() / 4) {
            throw new ProgramException("sent a " + current + " message with " + ((count * width) >> 20)
                    + " MiB, too much for Java's heap; raise that with JAVA_OPTS=-Xmx...");
        }
        return (int) count;
    }

    private void consume(long bytes) {
        if (bytes > remaining) {
            throw malformed("it is too short");
        }
        remaining -= bytes;
    }

    /** How many items can be taken from the buffer now: at least one, and at most those wanted. */
    private int available(int width, int wanted) {
        fill(width);
        return Math.min(wanted, buffer.remaining() / width);
    }

    private void skip(int bytes) {
        buffer.position(buffer.position() + bytes);
    }

    private void fill(int bytes) {
        while (buffer.remaining() < bytes) {
            buffer.compact();
            try {
                source.accept(buffer);
            } finally {
                buffer.flip();
            }
        }
    }
}
