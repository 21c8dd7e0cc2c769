package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compares the folders of two runs. */
public final class ResultComparison {
    private ResultComparison() {}

    public static JsonObject summary(Path folder) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                .getAsJsonObject();
    }

    /** Asserts that every file is the same to the bit, but for restart files, and the summary's times and warnings. */
    public static void assertSame(Path actual, Path expected) throws IOException {
        Map<String, String> found = content(actual);
        Map<String, String> wanted = content(expected);
        assertThat(found.keySet()).isEqualTo(wanted.keySet());
        wanted.forEach((name, text) -> assertThat(found.get(name)).as(name).isEqualTo(text));
    }

    /** Oldest first. */
    static List<Path> restartFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("restart"))) {
            return files.sorted().toList();
        }
    }

    /** Every file's bytes by its name. */
    static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                files.put(folder.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return files;
    }

    private static Map<String, String> content(Path folder) throws IOException {
        Map<String, String> files = files(folder);
        files.keySet().removeIf(name -> name.startsWith(".") || name.startsWith("restart"));
        JsonObject summary = summary(folder);
        summary.remove("seconds");
        summary.remove("warnings");
        files.put("summary.json", summary.toString());
        return files;
    }
}
