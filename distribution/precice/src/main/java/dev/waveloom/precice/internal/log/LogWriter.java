package dev.waveloom.precice.internal.log;

import dev.waveloom.api.Context;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.Snapshot;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table in preCICE's layout, twice: among the results, and in a solver's directory, where scripts look for it.
 * Waveloom cuts the first back when a run resumes, and this class the second.
 */
final class LogWriter implements ResultWriter {
    private final String solver;
    private final String name;
    private final LogTable table;
    private final Context context;

    private ResultFiles.@Nullable GrowingFile kept;
    private @Nullable Path copy;
    private long bytes;
    private long iterations;

    LogWriter(String solver, String name, LogTable table, Context context) {
        this.solver = solver;
        this.name = name;
        this.table = table;
        this.context = context;
    }

    @Override
    public void open(ResultFiles files, Snapshot state) {
        if (!state.solvers().contains(solver)) {
            throw new SetupException(
                    "no solver is called '" + solver + "'; choose from '" + String.join("', '", state.solvers()) + "'");
        }
        String header = "  " + String.join("  ", table.header(state)) + "\n";
        kept = files.open("precice/" + name, header, "");
        copy = state.workFolder(solver).map(folder -> folder.resolve(name)).orElse(null);
        if (copy != null && copy.toFile().length() < bytes) {
            context.warn(copy + " has lost rows since the run was saved, and begins anew; precice/" + name
                    + " among the results is whole");
            bytes = 0;
        }
        extendCopy(bytes == 0 ? header : "");
    }

    @Override
    public void write(Snapshot snapshot) {
        iterations += snapshot.iterations();
        String rows = table.rows(snapshot, iterations).stream()
                .map(row -> row.stream().map(LogWriter::format).collect(Collectors.joining("  ", "", "\n")))
                .collect(Collectors.joining());
        if (!rows.isEmpty()) {
            Objects.requireNonNull(kept, "the writer is not open").append(rows);
            extendCopy(rows);
        }
    }

    private static String format(Number cell) {
        return cell instanceof Double real
                ? String.format(Locale.ROOT, "%15.8e", real)
                : String.format(Locale.ROOT, "%6d", cell.longValue());
    }

    /** A directory that cannot be written costs only the copy. */
    private void extendCopy(String text) {
        if (copy == null) {
            return;
        }
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        try (RandomAccessFile file = new RandomAccessFile(copy.toFile(), "rw")) {
            file.setLength(bytes);
            file.seek(bytes);
            file.write(encoded);
            bytes += encoded.length;
        } catch (IOException e) {
            context.warn("cannot write " + e.getMessage() + "; read precice/" + name + " among the results");
            copy = null;
            bytes = 0;
        }
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("bytes", bytes);
        state.putLong("iterations", iterations);
    }

    @Override
    public void load(StateReader state) {
        bytes = state.getLong("bytes");
        iterations = state.getLong("iterations");
    }
}
