package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Keeps what is built on first use: in the installation, or where that is read-only among the user's caches. A build appears by
 * one rename, so runs that build at the same time need no lock and never see half of one.
 */
public final class BuildCache {
    /** One thing to build. */
    public interface Build {
        /** The first word of its folder's name. */
        String name();

        /** Differs between builds that cannot stand in for each other. */
        String fingerprint();

        /** A file that a finished build has. */
        String product();

        /** Builds in the folder {@code work} into {@code output}, which will be renamed to {@code destination}. */
        void run(Path work, Path output, Path destination) throws IOException;
    }

    private final Map<String, String> environment;
    private final Optional<Path> home = Locations.home();

    public BuildCache(Map<String, String> environment) {
        this.environment = environment;
    }

    /** The folder that holds a build, which is made if no cache has it. */
    public Path folder(Build build) throws IOException {
        List<Path> caches = caches();
        for (Path cache : caches) {
            if (isBuilt(entry(cache, build), build)) {
                return entry(cache, build);
            }
        }
        for (Path cache : caches) {
            Optional<Path> draft = draftIn(cache);
            if (draft.isPresent()) {
                return fill(entry(cache, build), draft.get(), build);
            }
        }
        Path cache = temporaryCache();
        Path entry = entry(cache, build);
        return isBuilt(entry, build) ? entry : fill(entry, Files.createTempDirectory(cache, "new."), build);
    }

    private List<Path> caches() {
        List<Path> caches = new ArrayList<>();
        home.ifPresent(folder -> caches.add(folder.resolve("cache")));
        String userHome = environment.getOrDefault("HOME", System.getProperty("user.home"));
        caches.add(Path.of(environment.getOrDefault("XDG_CACHE_HOME", userHome + "/.cache"), "waveloom"));
        // The loader takes these characters in a search path for separators and variables.
        caches.removeIf(cache -> !cache.isAbsolute() || cache.toString().matches("(?s).*[:;$].*"));
        return caches;
    }

    /** A build holds its own path and the launcher's, and a shared installation may serve several kinds of machine. */
    private Path entry(Path cache, Build build) {
        String identity = String.join("\n", build.fingerprint(), cache.toString(), home.toString());
        return cache.resolve(build.name() + "-"
                + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().substring(0, 13));
    }

    private static boolean isBuilt(Path entry, Build build) {
        return Files.isReadable(entry.resolve(build.product()));
    }

    private static Optional<Path> draftIn(Path cache) {
        try {
            return Optional.of(Files.createTempDirectory(Files.createDirectories(cache), "new."));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Code is loaded from it, so it must be the user's own. */
    private static Path temporaryCache() throws IOException {
        Path own = Files.createTempDirectory("waveloom-cache-").toAbsolutePath();
        Path lasting =
                own.resolveSibling("waveloom-cache-" + Files.getOwner(own).getName());
        if (!Files.exists(lasting, LinkOption.NOFOLLOW_LINKS) && own.toFile().renameTo(lasting.toFile())) {
            return lasting;
        }
        if (Files.getOwner(lasting, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
            Files.delete(own);
            return lasting;
        }
        return own;
    }

    private Path fill(Path entry, Path draft, Build build) throws IOException {
        try {
            Path built = Files.createDirectory(draft.resolve("built"));
            build.run(draft, built, entry);
            Files.setPosixFilePermissions(built, PosixFilePermissions.fromString("rwxr-xr-x"));
            Files.move(built, entry, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!isBuilt(entry, build)) {
                throw e;
            }
        } finally {
            FileTrees.delete(draft);
        }
        return entry;
    }
}
