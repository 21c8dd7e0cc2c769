package dev.waveloom.doctor.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The temporary folder of the doctor's run. It is deleted, unless the user is sent to a file in it. */
public final class LogFolder implements AutoCloseable {
    private final Path path;
    private boolean kept;

    public LogFolder() {
        try {
            path = Files.createTempDirectory("waveloom-doctor-");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create a folder in " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    public Path path() {
        return path;
    }

    public void keepIfNamedIn(String message) {
        kept = message.contains(String.valueOf(path.getFileName()));
    }

    @Override
    public void close() {
        if (kept) {
            return;
        }
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // The system clears its temporary files in time.
        }
    }
}
