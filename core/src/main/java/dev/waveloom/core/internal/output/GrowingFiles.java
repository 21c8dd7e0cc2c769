package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The files that gain rows as a run goes. Each write is of whole rows. A restart file holds their lengths, to which a
 * resumed run cuts them back, so that no row is lost or doubled.
 */
public final class GrowingFiles implements AlwaysRestartable, AutoCloseable {
    private static final int MAX_PENDING = 1 << 16;

    /** One such file. */
    public static final class Rows {
        private final Path path;
        private final RandomAccessFile file;
        private final String footer;
        private final StringBuilder pending = new StringBuilder();

        /** Without the footer. */
        private long length;

        private Rows(Path path, long length, String footer) throws IOException {
            this.path = path;
            this.file = new RandomAccessFile(path.toFile(), "rw");
            this.length = length;
            this.footer = footer;
        }

        /** Whether nothing has been written to the file yet, by this run or by the one that it resumes. */
        boolean isNew() {
            return length == 0;
        }

        String firstLine() {
            try {
                file.seek(0);
                return Objects.requireNonNullElse(file.readLine(), "");
            } catch (IOException e) {
                throw ResultFolder.cannotWrite(path, e);
            }
        }

        /** Begins a row, for the caller to fill and end with a line feed. */
        public StringBuilder row() {
            if (pending.length() > MAX_PENDING) {
                flush();
            }
            return pending;
        }

        private void flush() {
            if (pending.length() > 0) {
                byte[] bytes = pending.append(footer).toString().getBytes(StandardCharsets.UTF_8);
                pending.setLength(0);
                try {
                    file.seek(length);
                    file.write(bytes);
                    length += bytes.length - footer.length();
                } catch (IOException e) {
                    try {
                        cutBack();
                    } catch (IOException also) {
                        e.addSuppressed(also);
                    }
                    throw ResultFolder.cannotWrite(path, e);
                }
            }
        }

        private void cutBack() throws IOException {
            file.setLength(length);
            file.seek(length);
            file.write(footer.getBytes(StandardCharsets.US_ASCII));
        }
    }

    private final ResultFolder folder;
    private final Map<String, Rows> files = new LinkedHashMap<>();
    private final Set<String> anew = new HashSet<>();
    private Optional<StateReader> saved = Optional.empty();

    public GrowingFiles(ResultFolder folder) {
        this.folder = folder;
    }

    /** Has a resumed run set a file aside and begin a new one, since its rows would mean something else. */
    public void beginAnew(String name) {
        anew.add(name);
    }

    ResultFolder folder() {
        return folder;
    }

    boolean isOpen(String name) {
        return files.containsKey(name);
    }

    /** Opens a file whose footer, in ASCII, always follows the last row. */
    Rows open(String name, String header, String footer) {
        Path path = folder.claim(name);
        long length = saved.filter(state -> state.has(name))
                .map(state -> state.getLong(name))
                .orElse(0L);
        if (path.toFile().length() < length) {
            throw ResultFolder.refusal(
                    path,
                    "has lost rows since the restart file was written; restore it, or start again with --overwrite");
        }
        try {
            if (saved.isPresent()
                    && (length == 0 || anew.contains(name))
                    && path.toFile().length() > 0) {
                setAside(name, length);
                length = 0;
            }
            Rows rows = new Rows(path, length, footer);
            files.put(name, rows);
            rows.cutBack();
            rows.pending.append(rows.isNew() ? header : "");
            return rows;
        } catch (IOException e) {
            throw ResultFolder.cannotWrite(path, e);
        }
    }

    /** Renames NAME.csv to NAME.1.csv, or the next number that is free, and cuts it back to a length if that is known. */
    private void setAside(String name, long length) throws IOException {
        int dot = name.lastIndexOf('.') > name.lastIndexOf('/') ? name.lastIndexOf('.') : name.length();
        String aside = name;
        for (int number = 1; Files.exists(folder.root().resolve(aside)); number++) {
            aside = name.substring(0, dot) + "." + number + name.substring(dot);
        }
        Path moved = Files.move(folder.root().resolve(name), folder.claim(aside));
        if (length > 0) {
            try (RandomAccessFile file = new RandomAccessFile(moved.toFile(), "rw")) {
                file.setLength(length);
            }
        }
    }

    public void flush() {
        files.values().forEach(Rows::flush);
    }

    @Override
    public void save(StateWriter state) {
        flush();
        files.forEach((name, rows) -> {
            try {
                rows.file.getFD().sync();
            } catch (IOException e) {
                throw ResultFolder.cannotWrite(rows.path, e);
            }
            state.putLong(name, rows.length);
        });
    }

    @Override
    public void load(StateReader state) {
        saved = Optional.of(state);
    }

    @Override
    public void close() {
        try {
            flush();
        } finally {
            files.values().forEach(rows -> {
                try {
                    rows.file.close();
                } catch (IOException e) {
                    throw ResultFolder.cannotWrite(rows.path, e);
                }
            });
        }
    }
}
