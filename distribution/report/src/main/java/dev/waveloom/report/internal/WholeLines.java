package dev.waveloom.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A growing file up to its last line feed. What follows that may be half of a number. A network file system can also
 * show zero bytes in place of data that have not yet arrived, or that a lost node never sent; those end the file too.
 */
final class WholeLines extends InputStream {
    private final FileChannel channel;
    private final long size;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private long next;

    /** Reads from a position on, and not beyond the size that the file has now. */
    WholeLines(Path file, long position) throws IOException {
        channel = FileChannel.open(file);
        size = channel.size();
        next = position;
    }

    /** From the start; or all of a file in UTF-16, which has zero bytes, and which no run is writing. */
    static InputStream orUtf16(Path file) throws IOException {
        int first;
        try (InputStream start = Files.newInputStream(file)) {
            first = start.read();
        }
        return first >= 0xfe ? Files.newInputStream(file) : new WholeLines(file, 0);
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffer.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(bytes, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private boolean fill() throws IOException {
        if (!buffer.hasRemaining() && next < size) {
            int count = channel.read(buffer.clear(), next);
            int whole = 0;
            int valid = 0;
            while (valid < count && buffer.get(valid) != 0) {
                whole = buffer.get(valid++) == '\n' ? valid : whole;
            }
            // A line that is longer than the buffer is passed on in pieces.
            buffer.limit(whole == 0 && valid == buffer.capacity() ? valid : whole)
                    .position(0);
            next += buffer.limit();
        }
        return buffer.hasRemaining();
    }
}
