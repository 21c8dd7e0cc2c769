package dev.waveloom.study.internal.plan;

import com.google.common.base.Splitter;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.waveloom.input.internal.FileDigests;
import dev.waveloom.input.internal.TomlFormatter;
import dev.waveloom.run.CheckReport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Hashes all that a run's results depend on. A fingerprint has two halves: one for the settings, and one for the
 * content of the files that they name, of the plugins that they use, and of Waveloom. Each file is read once.
 */
public final class Fingerprints {
    private static final int HALF = 24;

    private final Path studyFile;
    private final List<Path> classPath;
    private final Map<Path, String> contents = new ConcurrentHashMap<>();
    private final Map<Path, String> jars = new ConcurrentHashMap<>();

    /**
     * A study's own file is left out of the folders that runs copy, or no such study could be widened.
     *
     * @param classPath that of the process in which the runs take place
     */
    public Fingerprints(Path studyFile, List<Path> classPath) {
        this.studyFile = studyFile.toAbsolutePath().normalize();
        this.classPath = classPath;
    }

    /** The class path of this process. */
    public static List<Path> ownClassPath() {
        return Splitter.on(File.pathSeparator)
                .omitEmptyStrings()
                .splitToStream(System.getProperty("java.class.path", ""))
                .map(Path::of)
                .toList();
    }

    String of(String variant, CheckReport run) {
        return hash(List.of(variant, TomlFormatter.write(run.settings().values()))) + files(run);
    }

    /** Whether a run's files are as they were when a fingerprint was taken. */
    public boolean hasSameFiles(String fingerprint, CheckReport run) {
        return fingerprint.endsWith(files(run));
    }

    static String hash(List<String> parts) {
        Hasher hasher = Hashing.sha256().newHasher();
        parts.forEach(part -> hasher.putInt(part.length()).putUnencodedChars(part));
        return hasher.hash().toString().substring(0, HALF);
    }

    private String files(CheckReport run) {
        Set<Path> code = new HashSet<>(classPath);
        run.plugins().forEach(plugin -> code.addAll(plugin.classPath()));
        // Where the code is installed does not matter.
        return hash(Stream.concat(
                        code.stream().map(this::code).sorted(),
                        run.dependencies().stream().sorted().map(this::content))
                .toList());
    }

    /** A jar lists the checksums of its entries, which spares each task of a study reading 100 MB of native code. */
    private String code(Path jar) {
        return jars.computeIfAbsent(jar, any -> {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                return hash(zip.stream()
                        .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
                        .sorted()
                        .toList());
            } catch (IOException e) {
                return content(jar); // A folder of classes.
            }
        });
    }

    private String content(Path path) {
        return contents.computeIfAbsent(
                path,
                any -> hash(FileDigests.of(path, entry -> !entry.equals(studyFile)).entrySet().stream()
                        .flatMap(
                                file -> Stream.of(path.relativize(file.getKey()).toString(), file.getValue()))
                        .toList()));
    }
}
