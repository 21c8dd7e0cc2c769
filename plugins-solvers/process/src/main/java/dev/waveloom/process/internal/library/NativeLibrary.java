package dev.waveloom.process.internal.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.waveloom.api.PluginException;
import dev.waveloom.launching.internal.BuildCache;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Waveloom's {@code libprecice.so.3}, or why there is none. Programs that do not use it run without. */
public final class NativeLibrary {
    static final String FILE = "libprecice.so.3";
    static final String REDIRECT = "redirect.so";

    /** A program's list of the libraries that it needs lies near the start of its file. */
    private static final int SEARCHED_BYTES = 16 << 20;

    private static @Nullable NativeLibrary shared;

    private final @Nullable Path folder;
    private final String problem;

    private NativeLibrary(@Nullable Path folder, String problem) {
        this.folder = folder;
        this.problem = problem;
    }

    /** The library, which the first call on a machine builds. */
    public static synchronized NativeLibrary get() {
        if (shared == null) {
            try {
                shared = new NativeLibrary(
                        new BuildCache(System.getenv()).folder(new LibraryBuild(System.getenv())), "");
            } catch (IOException e) {
                shared = new NativeLibrary(null, "Waveloom cannot build its " + FILE + ": " + e.getMessage());
            }
        }
        return shared;
    }

    /** The command {@code waveloom library}, which prints the library's folder. */
    @SuppressWarnings("SystemOut")
    public static void main(String[] arguments) {
        NativeLibrary library = get();
        if (library.folder == null) {
            System.err.println("error: " + library.problem);
            System.exit(4);
        }
        System.out.println(library.folder);
    }

    /** By variable, the entry that makes the loader take this library. Only glibc's knows, and needs, LD_AUDIT. */
    public Map<String, Path> searchPaths() {
        return folder == null ? Map.of() : Map.of("LD_LIBRARY_PATH", folder, "LD_AUDIT", folder.resolve(REDIRECT));
    }

    /** Why there is no library, if there is none. */
    public Optional<String> problem() {
        return folder == null ? Optional.of(problem) : Optional.empty();
    }

    /** Fails if there is no library, and a word of a command names a program that would then load preCICE's. */
    public void requireFor(List<String> command, Path directory) {
        for (String word : folder == null ? command : List.<String>of()) {
            if (needsLibrary(directory, word)) {
                throw new PluginException("'" + word + "' needs " + FILE + ", and " + problem);
            }
        }
    }

    private static boolean needsLibrary(Path directory, String word) {
        try {
            if (!Files.isRegularFile(directory.resolve(word))) {
                return false;
            }
            try (InputStream in = Files.newInputStream(directory.resolve(word))) {
                String start = new String(in.readNBytes(SEARCHED_BYTES), ISO_8859_1);
                return start.startsWith("\177ELF") && start.contains(FILE + "\0");
            }
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }
}
