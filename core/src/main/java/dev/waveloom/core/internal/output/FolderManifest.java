package dev.waveloom.core.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The hidden file that lists what runs have written in a folder. A live run holds the system's lock on it, which goes
 * when its process does, however that ends.
 */
final class FolderManifest implements Closeable {
    private static final String NAME = ".waveloom";
    private static final String HEADER = "# Waveloom's files in this folder, format 1\n";

    /** Closing any handle of a file drops the process's lock on it, so runs in one process must not even look. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final RandomAccessFile file;

    private FolderManifest(Path folder, RandomAccessFile file) {
        this.folder = folder;
        this.file = file;
    }

    /** The folder's manifest, unless a live run has it. */
    static Optional<FolderManifest> lock(Path root) throws IOException {
        Path folder = root.toRealPath();
        if (!LOCKED.add(folder)) {
            return Optional.empty();
        }
        FolderManifest manifest;
        try {
            manifest = new FolderManifest(
                    folder, new RandomAccessFile(folder.resolve(NAME).toFile(), "rw"));
        } catch (IOException e) {
            LOCKED.remove(folder);
            throw e;
        }
        if (manifest.isTaken()) {
            manifest.close();
            return Optional.empty();
        }
        return Optional.of(manifest);
    }

    /** The listed names that lie within the folder. A line that a kill cut short is dropped. */
    Set<String> read() throws IOException {
        byte[] bytes = new byte[Math.toIntExact(file.length())];
        file.readFully(bytes);
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        Set<String> names = new LinkedHashSet<>();
        new String(bytes, 0, whole, StandardCharsets.UTF_8)
                .lines()
                .filter(name -> !name.startsWith("#") && isInside(name))
                .forEach(names::add);
        file.setLength(whole);
        return names;
    }

    void add(String name) throws IOException {
        if (name.lines().count() == 1) {
            file.write(((file.length() == 0 ? HEADER : "") + name + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    void clear() throws IOException {
        file.setLength(0);
    }

    @Override
    public void close() throws IOException {
        try {
            file.close();
        } finally {
            LOCKED.remove(folder);
        }
    }

    private boolean isTaken() {
        try {
            return file.getChannel().tryLock() == null;
        } catch (IOException e) {
            return false; // Some cluster file systems have no locks, which must not keep every run out.
        }
    }

    private boolean isInside(String name) {
        return name.indexOf('\0') < 0
                && !name.isBlank()
                && folder.resolve(name).normalize().startsWith(folder);
    }
}
