package dev.waveloom.core.internal.plugin;

import dev.waveloom.input.internal.DistributionHome;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds the plugins in folders. Each is loaded once, and lives as long as the process, as its native code must. */
final class PluginFolders {
    private static final String VARIABLE = "WAVELOOM_PLUGINS";

    /** By the paths, sizes and times of their jars, so that a rebuilt plugin is loaded anew. */
    private static final Map<String, LoadedPlugin> LOADED = new ConcurrentHashMap<>();

    private PluginFolders() {}

    /** The plugins of the distribution, of the environment's folders, and of the given ones. */
    static List<LoadedPlugin> load(List<Path> given) {
        Map<Path, LoadedPlugin> plugins = new LinkedHashMap<>();
        for (Path folder : standingFolders()) {
            try {
                add(folder, plugins);
            } catch (IOException e) {
                String cause = Words.cause(e) + "; restore the folder, or take it out of " + VARIABLE;
                plugins.put(folder, LoadedPlugin.broken(folder, cause));
            }
        }
        for (Path folder : given) {
            try {
                add(folder, plugins);
            } catch (IOException e) {
                throw new InvalidInputException(
                        Origin.of("--plugins"),
                        folder + ": " + Words.cause(e) + "; name a folder that holds plugin jars");
            }
        }
        return List.copyOf(plugins.values());
    }

    /** The folders that every command searches, so that a fault in one must stop only a case that needs it. */
    private static List<Path> standingFolders() {
        Stream<Path> own = DistributionHome.find().stream()
                .map(home -> home.resolve("plugins"))
                .filter(Files::isDirectory);
        Stream<Path> named = Arrays.stream(
                        System.getenv().getOrDefault(VARIABLE, "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isBlank())
                .map(Path::of);
        return Stream.concat(own, named).toList();
    }

    private static void add(Path folder, Map<Path, LoadedPlugin> plugins) throws IOException {
        Path real = folder.toRealPath();
        for (Path entry : Files.isDirectory(real) ? list(real) : List.of(real)) {
            addEntry(entry, plugins);
        }
    }

    private static void addEntry(Path entry, Map<Path, LoadedPlugin> plugins) {
        try {
            List<Path> jars = Files.isDirectory(entry)
                    ? list(entry).stream()
                            .filter(file -> lowerName(file).endsWith(".jar"))
                            .toList()
                    : List.of(entry);
            List<String> stamps = new ArrayList<>();
            for (Path jar : jars) {
                stamps.add(jar + " " + Files.size(jar) + " "
                        + Files.getLastModifiedTime(jar).toMillis());
            }
            if (!jars.isEmpty()) {
                LoadedPlugin plugin =
                        LOADED.computeIfAbsent(String.join("\n", stamps), any -> LoadedPlugin.load(entry, jars));
                plugins.putIfAbsent(entry.toRealPath(), plugin);
            }
        } catch (IOException e) {
            plugins.put(entry, LoadedPlugin.broken(entry, Words.cause(e)));
        }
    }

    /** Sorted, so that class paths and listings repeat; without hidden files and notes. */
    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !lowerName(entry).startsWith(".")
                            && !lowerName(entry).startsWith("readme"))
                    .sorted()
                    .toList();
        }
    }

    private static String lowerName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }
}
