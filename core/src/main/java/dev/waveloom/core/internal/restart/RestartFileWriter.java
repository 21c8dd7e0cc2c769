package dev.waveloom.core.internal.restart;

import dev.waveloom.api.StateWriter;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a restart file as a stream, big-endian:
 *
 * <pre>
 * file  = "WAVELOOM-RESTART", format: int32, entry*, 0: int8, CRC-32C of all before: int32
 * entry = type: int8, key: modified UTF-8 after a uint16 length, value
 * value = int64 | float64 | count: int32, float64* | count: int32, int8*          for the types 1 to 4
 * </pre>
 *
 * A child's keys follow its own and a slash.
 */
final class RestartFileWriter {
    static final byte[] MAGIC = "WAVELOOM-RESTART".getBytes(StandardCharsets.US_ASCII);
    static final int FORMAT = 1;
    static final int END = 0;
    static final int LONG = 1;
    static final int DOUBLE = 2;
    static final int DOUBLES = 3;
    static final int BYTES = 4;
    static final int CHUNK = 8192;

    private interface Value {
        void write() throws IOException;
    }

    private final DataOutputStream out;
    private final ByteBuffer chunk = ByteBuffer.allocate(Double.BYTES * CHUNK);
    private final Set<String> keys = new HashSet<>();

    /** Held back until the end, so that a full disk is not blamed on the plugin that was writing. */
    private @Nullable IOException fault;

    private RestartFileWriter(OutputStream out) {
        this.out = new DataOutputStream(out);
    }

    static void write(OutputStream file, Consumer<StateWriter> content) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(file, new CRC32C());
        RestartFileWriter state = new RestartFileWriter(checked);
        state.out.write(MAGIC);
        state.out.writeInt(FORMAT);
        content.accept(state.new Scope(""));
        if (state.fault != null) {
            throw state.fault;
        }
        state.out.writeByte(END);
        state.out.writeInt((int) checked.getChecksum().getValue());
    }

    /** A key within a scope; its own slashes are escaped, so that it cannot meet a child's. */
    static String path(String prefix, String key) {
        return prefix + key.replace("%", "%25").replace("/", "%2F");
    }

    private final class Scope implements StateWriter {
        private final String prefix;

        Scope(String prefix) {
            this.prefix = prefix;
        }

        @Override
        public void putLong(String key, long value) {
            put(LONG, key, () -> out.writeLong(value));
        }

        @Override
        public void putDouble(String key, double value) {
            put(DOUBLE, key, () -> out.writeLong(Double.doubleToRawLongBits(value)));
        }

        @Override
        public void putDoubles(String key, double[] values) {
            put(DOUBLES, key, () -> {
                out.writeInt(values.length);
                for (int from = 0; from < values.length; from += CHUNK) {
                    int count = Math.min(CHUNK, values.length - from);
                    chunk.asDoubleBuffer().put(values, from, count);
                    out.write(chunk.array(), 0, Double.BYTES * count);
                }
            });
        }

        @Override
        public void putBytes(String key, byte[] values) {
            put(BYTES, key, () -> {
                out.writeInt(values.length);
                out.write(values);
            });
        }

        @Override
        public StateWriter child(String key) {
            return new Scope(path(prefix, key) + "/");
        }

        private void put(int type, String key, Value value) {
            if (!keys.add(path(prefix, key))) {
                throw new IllegalArgumentException("the key '" + key + "' is saved twice");
            }
            try {
                if (fault == null) {
                    out.writeByte(type);
                    out.writeUTF(path(prefix, key));
                    value.write();
                }
            } catch (IOException e) {
                fault = e;
            }
        }
    }
}
