package dev.waveloom.packaging.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** Packs a project of pure Python as a wheel (PEP 427), so that the build needs no Python. */
final class PythonWheel {
    private static final String TAG = "py3-none-any";

    private final Path project;
    private final TomlParseResult settings;
    private final String version;
    private final String stem;

    /** The project is a folder with a {@code pyproject.toml} that lists its packages. */
    PythonWheel(Path project, String mavenVersion) throws IOException {
        this.project = project;
        settings = Toml.parse(project.resolve("pyproject.toml"));
        if (settings.hasErrors()) {
            throw new IOException("pyproject.toml: " + settings.errors().get(0));
        }
        // Python takes a suffix such as -SNAPSHOT only as a local version.
        version = mavenVersion.replaceFirst("-", "+").replace('-', '.');
        stem = settings.getString("project.name") + "-" + version;
    }

    /** Writes it into a folder, with a licence file and with one time on all entries. */
    Path write(Path folder, Path licence, Instant time) throws IOException {
        Map<String, byte[]> entries = modules();
        String info = stem + ".dist-info/";
        String format = "Wheel-Version: 1.0\nGenerator: waveloom\nRoot-Is-Purelib: true\nTag: " + TAG + "\n";
        entries.put(info + "LICENSE", Files.readAllBytes(licence));
        entries.put(info + "METADATA", metadata().getBytes(UTF_8));
        entries.put(info + "WHEEL", format.getBytes(UTF_8));
        entries.put(info + "RECORD", (digests(entries) + info + "RECORD,,\n").getBytes(UTF_8));

        Path wheel = Files.createDirectories(folder).resolve(stem + "-" + TAG + ".whl");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(wheel))) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(LocalDateTime.ofInstant(time, ZoneOffset.UTC));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        return wheel;
    }

    private Map<String, byte[]> modules() throws IOException {
        Map<String, byte[]> modules = new LinkedHashMap<>();
        for (Object name : list("tool.setuptools.packages")) {
            try (Stream<Path> files = Files.list(project.resolve(name.toString()))) {
                for (Path file : files.sorted().toList()) {
                    if (file.toString().endsWith(".py") || file.endsWith("py.typed")) {
                        modules.put(name + "/" + file.getFileName(), Files.readAllBytes(file));
                    }
                }
            }
        }
        return modules;
    }

    private String metadata() {
        StringBuilder text = new StringBuilder("Metadata-Version: 2.1\n")
                .append("Name: " + settings.getString("project.name") + "\n")
                .append("Version: " + version + "\n")
                .append("Summary: " + settings.getString("project.description") + "\n")
                .append("Requires-Python: " + settings.getString("project.requires-python") + "\n");
        list("project.classifiers").forEach(item -> text.append("Classifier: " + item + "\n"));
        list("project.dependencies").forEach(item -> text.append("Requires-Dist: " + item + "\n"));
        return text.toString();
    }

    private List<Object> list(String key) {
        return settings.getArrayOrEmpty(key).toList();
    }

    private static String digests(Map<String, byte[]> entries) {
        Base64.Encoder encoder = Base64.getUrlEncoder().withoutPadding();
        StringBuilder rows = new StringBuilder();
        entries.forEach((name, content) -> rows.append(
                name + ",sha256=" + encoder.encodeToString(DigestUtils.sha256(content)) + "," + content.length + "\n"));
        return rows.toString();
    }
}
