package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A temporary folder that only this user can enter, for the socket and the shared memory. */
public record PrivateFolder(Path path) implements AutoCloseable {
    /** A socket's path has about 100 bytes at most, and the names that are added take up to 40. */
    private static final int MAX_PARENT_BYTES = 60;

    /** Creates it in memory where the system offers that, since mapped files on a disk would be written out. */
    public static PrivateFolder create() throws IOException {
        IOException failure = new IOException("no folder for temporary files");
        for (String parent : List.of("/dev/shm", System.getProperty("java.io.tmpdir"), "/tmp")) {
            try {
                Path absolute = Path.of(parent).toAbsolutePath();
                if (absolute.toString().getBytes(UTF_8).length <= MAX_PARENT_BYTES) {
                    return new PrivateFolder(Files.createTempDirectory(absolute, "waveloom-"));
                }
            } catch (IOException e) {
                failure = e;
            }
        }
        throw failure;
    }

    @Override
    public void close() {
        try {
            FileTrees.delete(path);
        } catch (IOException | UncheckedIOException e) {
            // Whoever else deletes it has been quicker.
        }
    }
}
