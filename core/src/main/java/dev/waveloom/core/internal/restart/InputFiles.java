package dev.waveloom.core.internal.restart;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.input.internal.FileDigests;
import dev.waveloom.input.internal.Origin;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The files that a run depends on, as they were when it started. A restart file holds their hashes. */
public final class InputFiles {
    private static final String KEY = "input-files";

    /** In place of the hash of a file that changed while the run was going, and of which the run has no copy. */
    private static final String CHANGING = "changing";

    /** Logs, and the files that editors and shells leave in a folder. */
    private static final String INCIDENTAL = "\\..*|.*~|#.*#|.*\\.(log|out|err)";

    private final Set<Path> roots;
    private final SortedMap<Path, String> digests = new TreeMap<>();
    private final Map<Path, Long> uncopiedTimes = new HashMap<>();

    /**
     * Hashes the files at or under some paths.
     *
     * @param copied those of the paths of which the run works on a copy
     * @param ignored the case file, which is compared key by key, and the results
     */
    InputFiles(Set<Path> roots, Set<Path> copied, Predicate<Path> ignored) {
        this.roots = Set.copyOf(roots);
        for (Path root : roots) {
            if (!ignored.test(root) || Files.isDirectory(root)) {
                digests.putAll(FileDigests.of(
                        root,
                        entry -> !ignored.test(entry)
                                && !String.valueOf(entry.getFileName()).matches(INCIDENTAL)));
            }
        }
        digests.keySet().stream()
                .filter(file -> copied.stream().noneMatch(file::startsWith))
                .forEach(file -> uncopiedTimes.put(file, file.toFile().lastModified()));
    }

    /** Whether a restart file knows its run's files and meshes. */
    static boolean areIn(StateReader state) {
        return state.has(KEY);
    }

    void save(StateWriter state) {
        StringBuilder text = new StringBuilder();
        digests.forEach((file, digest) -> {
            Long time = uncopiedTimes.get(file);
            boolean changing = time != null && time != file.toFile().lastModified();
            text.append(changing ? CHANGING : digest).append(' ').append(file).append('\0');
        });
        state.putBytes(KEY, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** The files that differ from those of a saved run. */
    List<Change> changesSince(StateReader state, Consumer<String> warnings) {
        Map<Path, String> saved = new TreeMap<>();
        for (String entry : new String(state.getBytes(KEY), StandardCharsets.UTF_8).split("\0", -1)) {
            int space = entry.indexOf(' ');
            if (space > 0) {
                saved.put(Path.of(entry.substring(space + 1)), entry.substring(0, space));
            }
        }
        List<Change> changes = new ArrayList<>();
        saved.forEach((file, digest) -> {
            if (digest.equals(CHANGING)) {
                warnings.accept(
                        file
                                + " changed while the saved run was going, so it is taken for that run's output, and is not checked");
            } else if (!digests.containsKey(file)) {
                changes.add(change(file, "was an input of the run to resume, and is now missing or unused"));
            } else if (!digest.equals(digests.get(file))) {
                changes.add(change(file, "has changed since the run to resume started"));
            }
        });
        // A new file that a command names is one that the program wrote.
        digests.keySet().stream()
                .filter(file -> !saved.containsKey(file) && !roots.contains(file))
                .forEach(file -> changes.add(change(file, "has been added since the run to resume started")));
        return changes;
    }

    private static Change change(Path file, String description) {
        return new Change(
                List.of(Change.FILES, file.toString()), Origin.of(file.toString()), file.toString(), description, true);
    }
}
