package dev.waveloom.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.Snapshot;
import dev.waveloom.api.solver.Domain;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/**
 * Takes a result writer through windows, by the calls that a run makes, and keeps its files in memory. It fails the test if
 * the writer breaks a rule of {@link ResultFiles}, or uses a field after the call that it was lent for.
 *
 * <pre>{@code
 * try (ResultWriterDriver driver = new ResultWriterDriver(writer, field).start(0)) {
 *     driver.advanceTo(0.1);
 *     String table = driver.text("fields/u.csv");
 * }
 * }</pre>
 */
public final class ResultWriterDriver implements AutoCloseable {
    private record LentSnapshot(
            int window, double time, List<FieldSamples> fields, Map<String, DoubleFunction<Optional<Domain>>> domains)
            implements Snapshot {
        @Override
        public List<String> solvers() {
            return List.copyOf(domains.keySet());
        }

        @Override
        public Optional<Domain> domain(String solver) {
            return Objects.requireNonNull(domains.get(solver), () -> "there is no solver '" + solver + "'")
                    .apply(time);
        }
    }

    private final ResultWriter writer;
    private final Map<String, DoubleFunction<Optional<Domain>>> domains = new LinkedHashMap<>();
    private List<TestField> fields;
    private MemoryFiles files = new MemoryFiles();
    private int window;
    private double time = Double.NaN;
    private double staleValue = Double.NaN;

    /** A driver for a run with these fields. It closes the writer. */
    public ResultWriterDriver(ResultWriter writer, TestField... fields) {
        this.writer = writer;
        this.fields = List.of(fields);
    }

    /** Adds a solver, with its domain at each time if it offers one. Call this before {@link #start}. */
    public ResultWriterDriver withSolver(String name, DoubleFunction<Optional<Domain>> domain) {
        domains.put(name, domain);
        return this;
    }

    /** Opens the writer, and has it write the start values. */
    public ResultWriterDriver start(double startTime) {
        time = startTime;
        open();
        lend(time, writer::write);
        return this;
    }

    /** Has the writer write the next window, which ends at this time. */
    public void advanceTo(double end) {
        if (!(end > time)) {
            throw new IllegalArgumentException(
                    Double.isNaN(time) ? "the driver has not been started" : end + " is not after t = " + time);
        }
        double start = time;
        time = end;
        window++;
        lend(start, writer::write);
    }

    /** The content of each file so far, by its name. */
    public SortedMap<String, byte[]> files() {
        return files.contents();
    }

    /** The content of one file so far, as UTF-8. */
    public String text(String name) {
        SortedMap<String, byte[]> all = files();
        byte[] content = all.get(name);
        if (content == null) {
            throw new AssertionError("the files are " + all.keySet() + ", not '" + name + "'");
        }
        return new String(content, UTF_8);
    }

    @Override
    public void close() {
        writer.close();
    }

    /** A driver that resumes from here, with a copy of the files and a writer that has loaded its state. */
    ResultWriterDriver resume(ResultWriter loaded) {
        ResultWriterDriver resumed = new ResultWriterDriver(loaded, fields.toArray(TestField[]::new));
        resumed.domains.putAll(domains);
        resumed.files = files.resume();
        resumed.window = window;
        resumed.time = time;
        resumed.open();
        return resumed;
    }

    void setFields(TestField... others) {
        fields = List.of(others);
    }

    /** Sets what lent buffers hold after a call. */
    ResultWriterDriver withStaleValue(double value) {
        staleValue = value;
        return this;
    }

    private void open() {
        lend(time, snapshot -> writer.open(files, snapshot));
        files.endOpening();
    }

    private void lend(double start, Consumer<Snapshot> borrower) {
        List<LentSamples> samples =
                fields.stream().map(field -> field.sample(start, time)).toList();
        borrower.accept(new LentSnapshot(window, time, List.copyOf(samples), domains));
        samples.forEach(field -> field.expire(staleValue));
    }
}
