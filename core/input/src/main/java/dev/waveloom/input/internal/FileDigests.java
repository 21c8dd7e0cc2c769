package dev.waveloom.input.internal;

import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Hashes the files that a run depends on, so that a study or a resumed run can tell whether they have changed. */
public final class FileDigests {
    private FileDigests() {}

    /**
     * The SHA-256 of each file at or under a path, following links. Results and caches appear in a folder as a case
     * runs, and are left out.
     *
     * @param isInput whether an entry of a folder counts
     */
    public static SortedMap<Path, String> of(Path root, Predicate<Path> isInput) {
        SortedMap<Path, String> digests = new TreeMap<>();
        add(root, isInput.and(entry -> !isGenerated(entry)), new HashSet<>(), digests);
        return digests;
    }

    private static void add(Path path, Predicate<Path> isInput, Set<Path> visited, Map<Path, String> digests) {
        try {
            if (Files.isRegularFile(path)) {
                digests.put(path, digest(path));
            } else if (Files.isDirectory(path) && visited.add(path.toRealPath())) {
                try (Stream<Path> entries = Files.list(path)) {
                    entries.filter(isInput).sorted().forEach(entry -> add(entry, isInput, visited, digests));
                }
            }
        } catch (IOException e) {
            throw new InvalidInputException(path, "cannot be read: " + Words.cause(e) + "; check its permissions");
        }
    }

    private static boolean isGenerated(Path entry) {
        return entry.endsWith("__pycache__") || entry.endsWith(".git") || Files.exists(entry.resolve(".waveloom"));
    }

    private static String digest(Path file) throws IOException {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
