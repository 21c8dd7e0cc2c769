package dev.waveloom.launching.internal;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A run's own copy of a program's files. What lies in the program's directory, or in a copied folder around that,
 * keeps its place; anything else is put beside it under its own name.
 */
public final class WorkingCopy {
    private final Path directory;
    private final List<Path> sources;
    private final Map<Path, byte[]> templates;
    private final Path root;

    /** {@code templates} has the content that replaces some of the sources' files. */
    public WorkingCopy(Path directory, List<Path> sources, Map<Path, byte[]> templates) {
        this.directory = directory;
        this.sources = sources;
        this.templates = templates;
        this.root = sources.stream()
                .filter(directory::startsWith)
                .min(Comparator.comparingInt(Path::getNameCount))
                .orElse(directory);
    }

    /** Whether the copy has this file in its place, so that a relative path still finds it. */
    public boolean mirrors(Path file) {
        return file.startsWith(root) && sources.stream().anyMatch(file::startsWith);
    }

    /** Where a file's copy lies, relative to the copy as a whole. */
    public Path place(Path file) {
        if (file.startsWith(root)) {
            return root.relativize(file);
        }
        Path outermost = sources.stream()
                .filter(file::startsWith)
                .min(Comparator.comparingInt(Path::getNameCount))
                .orElse(file);
        return root.relativize(directory).resolve(outermost.getFileName()).resolve(outermost.relativize(file));
    }

    /** Makes the copy, over any earlier one, and returns the folder to run in. */
    public Path create(Path folder) throws IOException {
        Path results = folder.toRealPath();
        for (Path source : sources) {
            Files.walkFileTree(
                    source, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Copier(source, results));
        }
        for (Map.Entry<Path, byte[]> template : templates.entrySet()) {
            Files.write(folder.resolve(place(template.getKey())), template.getValue());
        }
        return Files.createDirectories(folder.resolve(place(directory)));
    }

    /** Copies what links point to, so that no run writes through one into files that others use. */
    private final class Copier extends SimpleFileVisitor<Path> {
        private final Path source;
        private final Path target;

        Copier(Path source, Path target) {
            this.source = source;
            this.target = target;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
            if (!folder.equals(source) && target.startsWith(folder.toRealPath())) {
                return FileVisitResult.SKIP_SUBTREE; // The results, which would be copied into themselves.
            }
            Files.createDirectories(target.resolve(place(folder)));
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
            if (attributes.isRegularFile()) {
                Path copy = target.resolve(place(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy, REPLACE_EXISTING, COPY_ATTRIBUTES);
                copy.toFile().setWritable(true);
            }
            return FileVisitResult.CONTINUE;
        }
    }
}
