package dev.waveloom.openfoam.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.launching.internal.FileTrees;
import dev.waveloom.openfoam.internal.setup.TimeFolders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * What the case's own function objects write. It goes into a pending folder, and reaches {@code postProcessing} once its
 * window is accepted. A file in a folder named after the solver's start is a table, which the solver keeps open and
 * lets grow; a restarted solver's tables continue those of the first. Any other file is complete.
 */
final class FunctionOutput {
    static final String PENDING = "waveloom-pending";

    private final Path pending;
    private final Path accepted;
    private final String origin;
    private String start;

    /** The length of each pending table at the last acceptance. */
    private final Map<Path, Long> taken = new HashMap<>();

    /** The pending tables whose headers would repeat. */
    private final Set<Path> continued = new HashSet<>();

    /** The origin is the name of the time at which the whole run began. */
    FunctionOutput(Path folder, String origin) {
        this.pending = folder.resolve(PENDING);
        this.accepted = folder.resolve("postProcessing");
        this.origin = origin;
        this.start = origin;
    }

    /** Forgets all that is pending, before the solver starts at a time. */
    void reset(String time) throws IOException {
        start = time;
        taken.clear();
        continued.clear();
        FileTrees.delete(pending);
    }

    void accept() throws IOException {
        for (Path file : FileTrees.files(pending)) {
            Path target = accepted.resolve(pending.relativize(file));
            if (isIn(file, start) || isIn(file, origin)) {
                Path table = FileTrees.parent(target).resolveSibling(origin);
                append(file, Files.createDirectories(table).resolve(String.valueOf(file.getFileName())));
            } else {
                Files.createDirectories(FileTrees.parent(target));
                Files.move(file, target, StandardCopyOption.REPLACE_EXISTING);
                FileTrees.parent(file).toFile().delete();
            }
        }
    }

    void reject() throws IOException {
        for (Path file : FileTrees.files(pending)) {
            cutBack(file, taken.getOrDefault(file, -1L));
        }
    }

    void save(StateWriter state) throws IOException {
        for (Path file : FileTrees.files(accepted)) {
            if (isIn(file, origin)) {
                state.putLong(key(file), Files.size(file));
            }
        }
    }

    /** Takes back what an earlier run wrote after a time; all of it if there is no saved state. */
    void goBackTo(double time, Optional<StateReader> state) throws IOException {
        if (state.isEmpty()) {
            FileTrees.delete(accepted);
            return;
        }
        for (Path file : FileTrees.files(accepted)) {
            Path parent = FileTrees.parent(file);
            if (isIn(file, origin)) {
                cutBack(file, state.get().has(key(file)) ? state.get().getLong(key(file)) : -1);
            } else if (TimeFolders.timeOf(parent)
                    .filter(written -> TimeFolders.isLater(written, time))
                    .isPresent()) {
                FileTrees.delete(parent);
            }
        }
    }

    private void append(Path file, Path table) throws IOException {
        if (!taken.containsKey(file) && table.toFile().length() > 0) {
            continued.add(file);
        }
        long offset = taken.getOrDefault(file, 0L);
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(offset);
            String rows = new String(in.readAllBytes(), ISO_8859_1);
            taken.put(file, offset + rows.length());
            Files.writeString(
                    table,
                    continued.contains(file) ? rows.replaceAll("(?md)^#.*\\n", "") : rows,
                    ISO_8859_1,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
    }

    private String key(Path table) {
        return UUID.nameUUIDFromBytes(accepted.relativize(table).toString().getBytes(UTF_8))
                .toString();
    }

    private static boolean isIn(Path file, String time) {
        return FileTrees.parent(file).endsWith(time);
    }

    /** A negative length deletes it. */
    private static void cutBack(Path file, long length) throws IOException {
        if (length < 0) {
            Files.delete(file);
        } else {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.truncate(length);
            }
        }
    }
}
