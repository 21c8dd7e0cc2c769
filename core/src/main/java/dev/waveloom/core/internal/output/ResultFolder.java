package dev.waveloom.core.internal.output;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A run's folder, which it has to itself. It replaces or deletes only files that a run has written there. */
public final class ResultFolder implements AutoCloseable {

    private static final String PARTIAL = ".partial";

    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path root;
    private final FolderManifest manifest;

    /** Files of earlier runs, and those that this one writes more than once. */
    private final Set<String> own;

    private final Set<Path> pluginFolders = new LinkedHashSet<>();
    private final Set<Path> foreign = new HashSet<>();

    private ResultFolder(Path root, FolderManifest manifest) throws IOException {
        this.root = root;
        this.manifest = manifest;
        this.own = manifest.read();
    }

    /** Creates and locks the folder, and changes nothing in it yet. */
    public static ResultFolder open(Path root) {
        try {
            Files.createDirectories(root);
            FolderManifest manifest = FolderManifest.lock(root)
                    .orElseThrow(() -> refusal(root, "another run is using this folder; wait for it, or use --out"));
            try {
                ResultFolder folder = new ResultFolder(root, manifest);
                List.of(
                                ResultFileNames.SUMMARY,
                                ResultFileNames.CASE,
                                ResultFileNames.WINDOWS,
                                ResultFileNames.ITERATIONS)
                        .forEach(folder::checkNotForeign);
                return folder;
            } catch (IOException | RuntimeException e) {
                manifest.close();
                throw e;
            }
        } catch (IOException e) {
            throw refusal(root, "cannot write results here: " + Words.cause(e) + "; name another folder with --out");
        }
    }

    /** Bad input that lies with a folder or file of the results. */
    public static InvalidInputException refusal(Path path, String message) {
        return new InvalidInputException(Origin.of(path.toString()), message);
    }

    /** The failure of a run that cannot write a file. */
    public static RunFailure cannotWrite(Path file, IOException e) {
        return new RunFailure(
                Status.FAILED,
                "cannot write " + file + ": " + Words.cause(e)
                        + "; free some disk space or check the folder, and run again");
    }

    public Path root() {
        return root;
    }

    /** Whether a run has written this file. */
    public synchronized boolean owns(String name) {
        return own.contains(name);
    }

    /** Deletes what earlier runs wrote: the summary first, so that a kill on the way leaves no claim of success. */
    public synchronized void clear() {
        delete(ResultFileNames.SUMMARY);
        own.stream().filter(name -> name.endsWith(".restart")).toList().forEach(this::delete);
        List.copyOf(own).forEach(this::delete);
        try {
            manifest.clear();
        } catch (IOException e) {
            throw cannotWrite(root, e);
        }
    }

    /** Deletes the report and the failure of an earlier run, which would pass for this one's. */
    public void deleteStale() {
        delete(ResultFileNames.FAILURE_LOG);
        Path report = root.resolve(ResultFileNames.REPORT);
        if (Files.isRegularFile(report)) {
            try {
                byte[] mark = ResultFileNames.REPORT_START.getBytes(StandardCharsets.UTF_8);
                byte[] start;
                try (InputStream in = Files.newInputStream(report)) {
                    start = in.readNBytes(mark.length);
                }
                if (Arrays.equals(start, mark)) {
                    Files.delete(report);
                }
            } catch (IOException e) {
                throw cannotWrite(report, e);
            }
        }
    }

    /** Deletes a file that a run wrote, and the folders that this leaves empty. */
    public synchronized void delete(String name) {
        Path file = root.resolve(name);
        try {
            if (own.remove(name) && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
        Path folder = file.getParent();
        while (folder != null
                && !folder.equals(root)
                && !Files.isSymbolicLink(folder)
                && folder.toFile().delete()) {
            folder = folder.getParent();
        }
    }

    /** The path for a file of this run, which it may write again. */
    public synchronized Path claim(String name) {
        Path file = claimOnce(name);
        own.add(name);
        return file;
    }

    /** The path for a file that this run writes once. A long run does not hold all of their names in memory. */
    public synchronized Path claimOnce(String name) {
        Path file = root.resolve(name);
        checkNotForeign(name);
        try {
            Files.createDirectories(file.resolveSibling(""));
            if (!own.contains(name)) {
                manifest.add(name);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
        return file;
    }

    /** Writes a file whole or not at all. */
    public void replace(Path file, boolean durable, Content content) {
        replace(file, claim(PARTIAL), durable, content);
    }

    /** The same from a second thread, while the first may be writing another file. */
    void replaceAside(String name, Content content) {
        replace(claim(name), claim(name + PARTIAL), false, content);
    }

    private static void replace(Path file, Path partial, boolean durable, Content content) {
        try {
            try (FileOutputStream raw = new FileOutputStream(partial.toFile())) {
                OutputStream out = new BufferedOutputStream(raw, 1 << 16);
                content.writeTo(out);
                out.flush();
                if (durable) {
                    raw.getFD().sync();
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } finally {
            partial.toFile().delete();
        }
    }

    /** Writes a text file whole or not at all. */
    public void replace(String name, String text) {
        replace(claim(name), false, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** A folder for a plugin. What appears in it during the run counts as the run's. */
    public synchronized Path pluginFolder(String name) {
        Path folder = root.resolve(name).toAbsolutePath();
        try {
            Files.createDirectories(folder);
            if (pluginFolders.add(folder)) {
                foreign.addAll(filesIn(folder));
            }
        } catch (IOException e) {
            throw cannotWrite(folder, e);
        }
        return folder;
    }

    @Override
    public synchronized void close() {
        try (manifest) {
            for (Path folder : pluginFolders) {
                for (Path file : filesIn(folder)) {
                    if (!foreign.contains(file)) {
                        manifest.add(root.toAbsolutePath().relativize(file).toString());
                    }
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // A file that could not be listed is merely never deleted.
        }
    }

    private void checkNotForeign(String name) {
        if (!own.contains(name) && Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            throw refusal(
                    root.resolve(name),
                    "no run wrote this file, so it is not overwritten; move it, or name another folder with --out");
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                    .toList();
        }
    }
}
