package dev.waveloom.nd4j.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;

/**
 * Starts JavaCPP, through which nd4j loads, with two of its defaults replaced. It would unpack 397 MB into the home
 * folder, where a cluster has quotas, and limit the whole process to a few times the heap, although the point of
 * this kernel is that the columns are not there. A property that the user has set stays.
 */
final class NativeSettings {
    private static final String PREFIX = "org.bytedeco.javacpp.";
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");

    private NativeSettings() {}

    /** JavaCPP reads its properties once. They are then taken back, since an embedder may have a JavaCPP of its own. */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    static void apply() {
        // Each run may have its own copy of this class, and all share the properties.
        synchronized (System.class) {
            Map<String, String> settings = new HashMap<>();
            try {
                if (isUnset("cachedir", "cacheDir")) {
                    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
                    settings.put(PREFIX + "cachedir", cacheIn(temporary).toString());
                }
                if (isUnset("maxbytes", "maxBytes")) {
                    settings.put(PREFIX + "maxbytes", "0");
                }
                if (isUnset("maxphysicalbytes", "maxPhysicalBytes")) {
                    settings.put(PREFIX + "maxphysicalbytes", "0");
                }
                settings.forEach(System::setProperty);
                Loader.getCacheDir();
                Pointer.maxBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                settings.keySet().forEach(System::clearProperty);
            }
        }
    }

    /** This user's folder of native libraries. Code is loaded from it, so nobody else may be able to write there. */
    static Path cacheIn(Path temporary) throws IOException {
        if (!temporary.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return Files.createDirectories(temporary.resolve("waveloom-nd4j")); // Windows gives each user their own.
        }
        UserPrincipal user = currentUser(temporary);
        Path cache = temporary.resolve("waveloom-nd4j-" + user.getName().replaceAll("[^\\w.-]", "_"));
        try {
            Files.createDirectory(cache, PosixFilePermissions.asFileAttribute(PRIVATE));
        } catch (FileAlreadyExistsException e) {
            PosixFileAttributes found =
                    Files.readAttributes(cache, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (!found.isDirectory()
                    || !found.owner().equals(user)
                    || !found.permissions().equals(PRIVATE)) {
                throw unusable(cache + " is not a folder that only you can enter");
            }
        }
        return cache;
    }

    /** The owner of a new file, since a container's user may have no name. */
    private static UserPrincipal currentUser(Path temporary) throws IOException {
        if (!Files.isWritable(temporary)) {
            throw unusable(temporary + " cannot be written");
        }
        Path probe = Files.createTempFile(temporary, "waveloom", null);
        try {
            return Files.getOwner(probe);
        } finally {
            Files.delete(probe);
        }
    }

    private static IOException unusable(String why) {
        return new IOException(
                why + "; name another for nd4j's libraries with JAVA_OPTS=-D" + PREFIX + "cachedir=FOLDER");
    }

    private static boolean isUnset(String name, String otherSpelling) {
        return System.getProperty(PREFIX + name) == null && System.getProperty(PREFIX + otherSpelling) == null;
    }
}
