package dev.waveloom.core.internal.restart;

import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The files {@code restart/window-N.restart} of a run, of which the two newest are kept. */
public final class RestartFiles {
    private static final String FOLDER = ResultFileNames.RESTART_FOLDER;

    private final ResultFolder folder;

    /** The newest file that is known to be whole. */
    private String sound = "";

    public RestartFiles(ResultFolder folder) {
        this.folder = folder;
    }

    /** The case in a folder's newest restart file that begins with one. It neither locks the folder nor checks the file. */
    static Optional<String> peekCase(Path root) {
        return namesIn(root).stream()
                .flatMap(name -> RestartFileReader.peek(root.resolve(name), StoredCase.KEY).stream())
                .findFirst();
    }

    /** Whether a run has left any. */
    public boolean exist() {
        return !names().isEmpty();
    }

    /** The newest file that is whole; none if there is no file at all. */
    public Optional<RestartFileReader> newest(Consumer<String> warnings) {
        List<String> faults = new ArrayList<>();
        for (String name : names()) {
            Path file = folder.root().resolve(name);
            try (InputStream in = Files.newInputStream(file)) {
                RestartFileReader state = RestartFileReader.read(in, Files.size(file));
                faults.forEach(fault -> warnings.accept(fault + "; falling back on " + name));
                sound = name;
                return Optional.of(state);
            } catch (IOException e) {
                faults.add("the restart file " + name + " is damaged: " + Words.cause(e));
            }
        }
        if (!faults.isEmpty()) {
            throw ResultFolder.refusal(folder.root(), String.join("; ", faults) + "; start again with --overwrite");
        }
        return Optional.empty();
    }

    /** Writes the state after a window, and only then deletes the files that are no longer needed. */
    public void save(int window, Consumer<StateWriter> content) {
        String name = String.format(Locale.ROOT, "%s/window-%06d.restart", FOLDER, window);
        folder.replace(folder.claim(name), true, out -> RestartFileWriter.write(out, content));
        names().stream()
                .filter(other -> !other.equals(name) && !other.equals(sound))
                .forEach(folder::delete);
        sound = name;
    }

    private List<String> names() {
        return namesIn(folder.root()).stream().filter(folder::owns).toList();
    }

    /** Newest first. */
    private static List<String> namesIn(Path root) {
        String[] files = root.resolve(FOLDER).toFile().list();
        return Arrays.stream(files == null ? new String[0] : files)
                .map(file -> FOLDER + "/" + file)
                .filter(name -> name.endsWith(".restart"))
                .sorted(Comparator.comparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder())
                        .reversed())
                .toList();
    }
}
