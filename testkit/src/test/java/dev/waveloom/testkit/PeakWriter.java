package dev.waveloom.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.Context;
import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.output.Snapshot;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Locale;

/** Writes the first field's first value with its change and its peak so far, and a file with the last time. */
final class PeakWriter implements ResultWriter {
    public static final class Factory extends FaultyProvider implements ResultWriterProvider {
        @Override
        public ResultWriter create(Context context) {
            return new PeakWriter(fault(context));
        }
    }

    private static final double[] SHARED_STATE = new double[2];

    private final String fault;

    /** The last value, and the peak. */
    private final double[] state;

    private DoubleBuffer lastSample = DoubleBuffer.allocate(1);
    private ResultFiles files = new MemoryFiles();
    private ResultFiles.GrowingFile table = rows -> {};
    private List<FieldSamples> fields = List.of();

    private PeakWriter(String fault) {
        this.fault = fault;
        this.state = fault.equals("static-state") ? SHARED_STATE : new double[2];
    }

    @Override
    public void open(ResultFiles folder, Snapshot start) {
        files = folder;
        fields = start.fields();
        table = files.open(fault.equals("leaves-folder") ? "../peak.txt" : "peak.txt", "value change peak\n", "end\n");
        if (fault.equals("writes-in-open")) {
            write(start);
        }
    }

    @Override
    public void write(Snapshot snapshot) {
        FieldSamples field = (fault.equals("keeps-snapshot") ? fields : snapshot.fields()).get(0);
        double before = fault.equals("keeps-buffer") ? lastSample.get(0) : state[0];
        lastSample = field.values(field.count() - 1);
        state[0] = fault.equals("ignores-values") ? 0 : lastSample.get(fault.equals("needs-two-vertices") ? 1 : 0);
        state[1] = Math.max(state[1], fault.equals("overflows") ? Math.sqrt(state[0] * state[0]) : Math.abs(state[0]));
        Locale locale = fault.equals("default-locale") ? Locale.getDefault() : Locale.ROOT;
        String row = String.format(locale, "%g %g %g", state[0], state[0] - before, state[1]);
        table.append(fault.equals("half-row") ? row : row + "\n");
        if (fault.equals("opens-late")) {
            files.open("late-" + snapshot.window(), "", "");
        }
        if (fault.equals("needs-domains")) {
            snapshot.solvers()
                    .forEach(solver ->
                            table.append(snapshot.domain(solver).orElseThrow().cell() + "\n"));
        }
        files.write("last/time.txt", out -> {
            out.write(Double.toString(snapshot.time()).getBytes(UTF_8));
            if (fault.equals("closes-stream")) {
                out.close();
            }
        });
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter writer) {
        writer.putDoubles("state", state);
    }

    @Override
    public void load(StateReader reader) {
        System.arraycopy(reader.getDoubles("state"), 0, state, 0, fault.equals("loses-state") ? 1 : 2);
    }
}
