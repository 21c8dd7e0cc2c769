package dev.waveloom.openfoam.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.launching.internal.FileTrees;
import dev.waveloom.openfoam.internal.setup.TimeFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Each rank's checkpoint: a binary time directory, under a name that is no time. For a restart a link gives it its time's
 * name, and results of that name, which may have few digits, wait aside.
 */
final class CheckpointFiles {
    static final String NAME = "waveloom-checkpoint";
    private static final String ASIDE = "waveloom-aside";

    private final Path folder;
    private final List<Path> ranks;

    CheckpointFiles(Path folder, List<Path> ranks) {
        this.folder = folder;
        this.ranks = ranks;
    }

    void link(String time) throws IOException {
        for (Path rank : ranks) {
            if (Files.exists(rank.resolve(time))) {
                Files.move(
                        rank.resolve(time),
                        Files.createDirectories(rank.resolve(ASIDE)).resolve(time));
            }
            Files.createSymbolicLink(rank.resolve(time), Path.of(NAME));
        }
    }

    /** Undoes {@link #link}, also that of a run which was killed. */
    void unlink() throws IOException {
        for (Path rank : ranks) {
            for (Path time : TimeFolders.in(rank)) {
                if (Files.isSymbolicLink(time)) {
                    Files.delete(time);
                }
            }
            for (Path time : TimeFolders.in(rank.resolve(ASIDE))) {
                Path target = rank.resolve(String.valueOf(time.getFileName()));
                if (!Files.exists(target)) {
                    Files.move(time, target);
                }
            }
            FileTrees.delete(rank.resolve(ASIDE));
        }
    }

    void delete() throws IOException {
        unlink();
        for (Path rank : ranks) {
            FileTrees.delete(rank.resolve(NAME));
        }
    }

    void save(StateWriter state) throws IOException {
        int count = 0;
        for (Path rank : ranks) {
            for (Path file : FileTrees.files(rank.resolve(NAME))) {
                state.putBytes(
                        "name-" + count, folder.relativize(file).toString().getBytes(UTF_8));
                state.putBytes("content-" + count++, Files.readAllBytes(file));
            }
        }
    }

    void load(StateReader state) throws IOException {
        delete();
        for (int count = 0; state.has("name-" + count); count++) {
            Path file = within(folder, state.getBytes("name-" + count));
            Files.createDirectories(FileTrees.parent(file));
            Files.write(file, state.getBytes("content-" + count));
        }
    }

    private static Path within(Path folder, byte[] name) throws IOException {
        Path file = folder.resolve(new String(name, UTF_8)).normalize();
        if (!file.startsWith(folder.normalize())) {
            throw new IOException("the restart file names " + file + ", which lies outside the case");
        }
        return file;
    }
}
