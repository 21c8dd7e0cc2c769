package dev.waveloom.packaging.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The files of a distribution, each by its name there and its source, to be written as a folder or an archive. */
final class DistributionFiles {
    private final SortedMap<String, Path> sources = new TreeMap<>();

    /** Adds a file, in place of any that has this name. */
    void add(String name, Path source) {
        sources.put(name, source);
    }

    /** The source of a file that has been added. */
    Path source(String name) {
        return Objects.requireNonNull(sources.get(name), name);
    }

    /** Gives a file a second name, if it is there. */
    void alias(String name, String alias) {
        Path source = sources.get(name);
        if (source != null) {
            sources.putIfAbsent(alias, source);
        }
    }

    /** Makes a folder hold these files and no others. Those that are right already stay untouched. */
    void writeFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
        deleteUnlistedFiles(folder);
        for (Map.Entry<String, Path> file : sources.entrySet()) {
            Path target = folder.resolve(file.getKey());
            if (!Files.isRegularFile(target) || Files.mismatch(file.getValue(), target) >= 0) {
                // Replaced whole, since a running Waveloom may have the old jar open.
                Path partial = Files.createDirectories(target.getParent()).resolve(target.getFileName() + ".partial");
                Files.copy(file.getValue(), partial, REPLACE_EXISTING);
                Files.move(partial, target, ATOMIC_MOVE);
            }
            if (isExecutable(file.getKey(), file.getValue())) {
                target.toFile().setExecutable(true, false);
            }
        }
    }

    /** Writes a tar.gz whose bytes depend on the files' names and contents alone. */
    void writeArchive(Path archive, String root, Instant time) throws IOException {
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(archive), 1 << 16);
                TarArchiveOutputStream tar =
                        new TarArchiveOutputStream(new BufferedOutputStream(zipped, 1 << 16), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, Path> file : sources.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(root + "/" + file.getKey());
                entry.setSize(Files.size(file.getValue()));
                entry.setMode(isExecutable(file.getKey(), file.getValue()) ? 0755 : 0644);
                entry.setModTime(FileTime.from(time));
                tar.putArchiveEntry(entry);
                Files.copy(file.getValue(), tar);
                tar.closeArchiveEntry();
            }
        }
    }

    private void deleteUnlistedFiles(Path folder) throws IOException {
        Set<Path> wanted = new HashSet<>();
        for (String name : sources.keySet()) {
            Path path = folder.resolve(name);
            while (path != null && wanted.add(path)) {
                path = path.getParent();
            }
        }
        try (Stream<Path> present = Files.walk(folder)) {
            for (Path path : present.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                boolean isFile =
                        sources.containsKey(folder.relativize(path).toString().replace('\\', '/'));
                if (!wanted.contains(path) || isFile == Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    Files.delete(path);
                }
            }
        }
    }

    /** Judged by content, since not every file system or checkout keeps the permission. */
    private static boolean isExecutable(String name, Path source) throws IOException {
        try (InputStream start = Files.newInputStream(source)) {
            return name.startsWith("bin/") || (start.read() == '#' && start.read() == '!');
        }
    }
}
