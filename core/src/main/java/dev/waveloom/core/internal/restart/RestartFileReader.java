package dev.waveloom.core.internal.restart;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** The content of a restart file, in the format that {@link RestartFileWriter} describes. */
public final class RestartFileReader implements StateReader {
    private final Map<String, Object> entries;
    private final String prefix;

    private RestartFileReader(Map<String, Object> entries, String prefix) {
        this.entries = entries;
        this.prefix = prefix;
    }

    /**
     * Reads a file of a known length, and allocates no more than that.
     *
     * @throws IOException saying how it is damaged
     */
    static RestartFileReader read(InputStream file, long length) throws IOException {
        CheckedInputStream checked = new CheckedInputStream(new BufferedInputStream(file), new CRC32C());
        DataInputStream in = new DataInputStream(checked);
        Map<String, Object> entries = new HashMap<>();
        try {
            if (!Arrays.equals(in.readNBytes(RestartFileWriter.MAGIC.length), RestartFileWriter.MAGIC)) {
                throw new IOException("it does not begin as a restart file does");
            }
            int format = in.readInt();
            if (format != RestartFileWriter.FORMAT) {
                throw new IOException(
                        "it has format " + format + ", and this Waveloom reads format " + RestartFileWriter.FORMAT);
            }
            for (int type = in.readByte(); type != RestartFileWriter.END; type = in.readByte()) {
                entries.put(in.readUTF(), value(type, in, length));
            }
            int checksum = (int) checked.getChecksum().getValue();
            if (in.readInt() != checksum || in.read() >= 0) {
                throw new IOException("its checksum is wrong");
            }
        } catch (EOFException e) {
            throw new IOException("it is cut short", e);
        }
        return new RestartFileReader(entries, "");
    }

    /** The text of a file's first entry, if that has the given key. */
    static Optional<String> peek(Path file, String key) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(RestartFileWriter.MAGIC.length + Integer.BYTES);
            return in.readByte() == RestartFileWriter.BYTES && in.readUTF().equals(key)
                    ? Optional.of(new String(in.readNBytes(count(in, Files.size(file))), StandardCharsets.UTF_8))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Frees the arrays, once everyone has loaded. */
    public void release() {
        entries.values().removeIf(value -> !(value instanceof Number));
    }

    @Override
    public boolean has(String key) {
        return entries.containsKey(RestartFileWriter.path(prefix, key));
    }

    @Override
    public long getLong(String key) {
        return get(key, Long.class);
    }

    @Override
    public double getDouble(String key) {
        return get(key, Double.class);
    }

    @Override
    public double[] getDoubles(String key) {
        return get(key, double[].class).clone();
    }

    @Override
    public byte[] getBytes(String key) {
        return get(key, byte[].class).clone();
    }

    @Override
    public StateReader child(String key) {
        return new RestartFileReader(entries, RestartFileWriter.path(prefix, key) + "/");
    }

    private <T> T get(String key, Class<T> type) {
        Object value = entries.get(RestartFileWriter.path(prefix, key));
        if (!type.isInstance(value)) {
            throw new PluginException("the restart file has no " + type.getSimpleName() + " '" + prefix + key + "'");
        }
        return type.cast(value);
    }

    private static Object value(int type, DataInputStream in, long length) throws IOException {
        return switch (type) {
            case RestartFileWriter.LONG -> Long.valueOf(in.readLong());
            case RestartFileWriter.DOUBLE -> Double.valueOf(in.readDouble());
            case RestartFileWriter.DOUBLES -> doubles(in, count(in, length / Double.BYTES));
            case RestartFileWriter.BYTES -> in.readNBytes(count(in, length));
            default -> throw new IOException("it has an entry of the unknown type " + type);
        };
    }

    private static int count(DataInputStream in, long most) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > most) {
            throw new IOException("it has an array that is longer than the file");
        }
        return count;
    }

    private static double[] doubles(DataInputStream in, int count) throws IOException {
        double[] values = new double[count];
        byte[] chunk = new byte[Double.BYTES * Math.min(count, RestartFileWriter.CHUNK)];
        for (int from = 0; from < count; from += RestartFileWriter.CHUNK) {
            int part = Math.min(RestartFileWriter.CHUNK, count - from);
            in.readFully(chunk, 0, Double.BYTES * part);
            ByteBuffer.wrap(chunk).asDoubleBuffer().get(values, from, part);
        }
        return values;
    }
}
