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

    /** In place of the hash of a file that changed while the run was going, and may be its output. */
    private static final String CHANGING = "changing";

    /** The files that editors leave in a folder. */
    private static final String BACKUP = ".*~|#.*#|\\..*\\.sw.";

    /** Logs and hidden files. They seldom are inputs, so a change to one in a folder is only warned of. */
    private static final String INCIDENTAL = "\\..*|.*\\.(log|out|err)";

    private final Set<Path> roots;
    private final SortedMap<Path, String> digests = new TreeMap<>();

    /** The modification times of the files that the run itself may write. */
    private final Map<Path, Long> watchedTimes = new HashMap<>();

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
                digests.putAll(FileDigests.of(root, entry -> !ignored.test(entry) && mayBeInput(entry)));
            }
        }
        digests.keySet().stream()
                .filter(file -> isIncidental(file) || copied.stream().noneMatch(file::startsWith))
                .forEach(file -> watchedTimes.put(file, file.toFile().lastModified()));
    }

    /** Whether a restart file knows its run's files and meshes. */
    static boolean areIn(StateReader state) {
        return state.has(KEY);
    }

    void save(StateWriter state) {
        StringBuilder text = new StringBuilder();
        digests.forEach((file, digest) -> {
            Long time = watchedTimes.get(file);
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
            if (isIncidental(file)) {
                if (!digest.equals(CHANGING) && !digest.equals(digests.getOrDefault(file, digest))) {
                    warnings.accept(file + " has changed since the run to resume started. By its name it is taken for"
                            + " no input; if it is one, name it in 'copy' by itself, and start again");
                }
            } else if (digest.equals(CHANGING)) {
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
                .filter(file -> !saved.containsKey(file) && !roots.contains(file) && !isIncidental(file))
                .forEach(file -> changes.add(change(file, "has been added since the run to resume started")));
        return changes;
    }

    private boolean isIncidental(Path file) {
        return !roots.contains(file) && String.valueOf(file.getFileName()).matches(INCIDENTAL);
    }

    /** An empty log is one that a shell has just opened. */
    private static boolean mayBeInput(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return !name.matches(BACKUP)
                && (!name.matches(INCIDENTAL)
                        || (Files.isRegularFile(entry) && entry.toFile().length() > 0));
    }

    private static Change change(Path file, String description) {
        return new Change(
                List.of(Change.FILES, file.toString()), Origin.of(file.toString()), file.toString(), description, true);
    }
}
