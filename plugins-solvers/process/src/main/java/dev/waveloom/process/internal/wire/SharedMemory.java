package dev.waveloom.process.internal.wire;

import dev.waveloom.parallel.internal.Segments;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Files in a private folder, each holding one vector and mapped by both sides, which spares large fields the socket. */
public final class SharedMemory {
    /** Shorter vectors go through the socket as fast. */
    private static final int MIN_VALUES = 8192;

    /** Each slot costs both sides a file descriptor. */
    private static final int MAX_SLOTS = 400;

    private final Path folder;
    private final List<RandomAccessFile> files = new ArrayList<>();
    private boolean exhausted;

    public SharedMemory(Path folder) {
        this.folder = folder;
    }

    /** A vector in the file whose name is its number, which counts from 1. */
    public record Slot(int number, DoubleBuffer values) {
        /** Fills it from an array, from some index on. */
        public void put(double[] source, int from) {
            Segments.forEach(0, values.capacity(), (i, end) -> values.put(i, source, from + i, end - i));
        }

        /** Copies it into an array, from some index on. */
        public void get(double[] target, int from) {
            Segments.forEach(0, values.capacity(), (i, end) -> values.get(i, target, from + i, end - i));
        }
    }

    /** A new slot, unless the vector is better sent through the socket or there is no room. */
    public Optional<Slot> allocate(int values) {
        long bytes = (long) values * Double.BYTES;
        if (values < MIN_VALUES || bytes > Integer.MAX_VALUE || exhausted || files.size() == MAX_SLOTS) {
            return Optional.empty();
        }
        try {
            int number = files.size() + 1;
            RandomAccessFile file = new RandomAccessFile(
                    folder.resolve(Integer.toString(number)).toFile(), "rw");
            files.add(file);
            reserve(file, bytes);
            return Optional.of(new Slot(
                    number,
                    file.getChannel()
                            .map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asDoubleBuffer()));
        } catch (IOException e) {
            exhausted = true;
            return Optional.empty();
        }
    }

    /**
     * Gives up the slots. Java unmaps them only when it collects garbage, so they are emptied to free the memory now.
     *
     * @param unused whether the program has ended; if not, emptying them would crash it
     */
    public void release(boolean unused) {
        for (RandomAccessFile file : files) {
            try (file) {
                if (unused) {
                    file.setLength(0);
                }
            } catch (IOException ignored) {
                // The garbage collector frees it later.
            }
        }
        files.clear();
    }

    /** Writes every page, since a full file system is an exception here, but a crash in a mapping. */
    private static void reserve(RandomAccessFile file, long bytes) throws IOException {
        byte[] zeros = new byte[MIN_VALUES * Double.BYTES];
        try {
            for (long done = 0; done < bytes; done += zeros.length) {
                file.write(zeros, 0, (int) Math.min(zeros.length, bytes - done));
            }
        } catch (IOException e) {
            file.setLength(0); // The program's MPI may need the room that was left.
            throw e;
        }
    }
}
