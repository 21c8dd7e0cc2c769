package dev.waveloom.cli.internal.scaffold;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * The Maven repository that a distribution ships. A project gets a copy of its own, so either may move.
 *
 * <p>Maven never fetches a release twice, and so would give one build's jars for another's. The copy therefore has a
 * version that ends in a digest of its content.
 */
final class BundledRepository {
    private static final int DIGEST_LENGTH = 12;

    private final Path repository;
    private final List<Path> files;
    private final String release;
    private final String version;

    BundledRepository(Path repository) throws IOException {
        this.repository = repository;
        try (Stream<Path> all = Files.walk(repository)) {
            files = all.filter(file ->
                            file.toString().endsWith(".jar") || file.toString().endsWith(".pom"))
                    .map(repository::relativize)
                    .sorted()
                    .toList();
        }
        if (files.isEmpty()) {
            throw new IOException(repository + " is empty");
        }
        Hasher digest = Hashing.sha256().newHasher();
        for (Path file : files) {
            digest.putBytes(Files.readAllBytes(repository.resolve(file)));
        }
        Path first = files.get(0);
        release = first.getName(first.getNameCount() - 2).toString();
        version = release + "-" + digest.hash().toString().substring(0, DIGEST_LENGTH);
    }

    /** The version that a copy has. */
    String version() {
        return version;
    }

    /** The version of the API, which a plugin's manifest repeats. */
    String apiVersion() throws IOException {
        Path api = repository.resolve("dev/waveloom/waveloom-api/" + release + "/waveloom-api-" + release + ".jar");
        try (JarFile jar = new JarFile(api.toFile())) {
            return Objects.requireNonNull(jar.getManifest().getMainAttributes().getValue("Waveloom-Api-Version"));
        }
    }

    void copyTo(Path folder) throws IOException {
        for (Path file : files) {
            Path copy = folder.resolve(file.toString().replace(release, version));
            Files.createDirectories(copy.getParent());
            Path source = repository.resolve(file);
            if (file.toString().endsWith(".pom")) {
                Files.writeString(copy, renumbered(Files.readString(source)));
            } else if (file.getFileName().toString().equals("waveloom-maven-plugin-" + release + ".jar")) {
                copyMavenPlugin(source, copy);
            } else {
                Files.write(copy, Files.readAllBytes(source));
            }
        }
    }

    /** Maven refuses a plugin whose descriptor names another version than its pom. */
    private void copyMavenPlugin(Path source, Path copy) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(source));
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] content = in.readAllBytes();
                if (entry.getName().equals("META-INF/maven/plugin.xml")) {
                    content = renumbered(new String(content, StandardCharsets.UTF_8))
                            .getBytes(StandardCharsets.UTF_8);
                }
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(content);
            }
        }
    }

    private String renumbered(String xml) {
        String ours = "(?<head><artifactId>waveloom-[\\w-]+</artifactId>\\s*<version>)" + Pattern.quote(release) + "<";
        return xml.replaceAll(ours, "${head}" + version + "<");
    }
}
