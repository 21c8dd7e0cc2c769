package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A folder of sources in a plugin's jar. */
public final class BundledSources {
    private final SortedMap<String, String> sources = new TreeMap<>();

    /** Reads a folder from the jar that holds a class. */
    public BundledSources(Class<?> owner, String folder) throws IOException {
        Path location = Locations.jarOf(owner);
        if (Files.isDirectory(location)) {
            read(location.resolve(folder));
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(location)) {
                read(jar.getPath("/" + folder));
            }
        }
    }

    public void writeTo(Path work) throws IOException {
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = work.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, source.getValue(), ISO_8859_1);
        }
    }

    /** The names that match a regular expression. */
    public List<String> named(String pattern) {
        return sources.keySet().stream().filter(name -> name.matches(pattern)).toList();
    }

    /** All names and contents. */
    @Override
    public String toString() {
        return sources.toString();
    }

    private void read(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                sources.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
            }
        }
    }
}
