package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.SampleBuffer;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A field's time series at one vertex: the start value, then every accepted sample. */
public final class ProbeRecorder implements AlwaysRestartable {
    static final List<String> AXES = List.of("x", "y", "z");

    private final String name;
    private final CoupledField field;
    private final int vertex;
    private final int components;
    private double[] latest;
    private double[] least;
    private double[] greatest;

    public ProbeRecorder(String name, CoupledField field, int vertex) {
        this.name = name;
        this.field = field;
        this.vertex = vertex;
        this.components = field.port().components();
        this.latest = filled(Double.NaN);
        this.least = filled(Double.POSITIVE_INFINITY);
        this.greatest = filled(Double.NEGATIVE_INFINITY);
    }

    public String name() {
        return name;
    }

    /** The name of its table among the results. */
    public String file() {
        return "probes/" + name + ".csv";
    }

    /** Opens its table, and returns the listener that fills it. */
    public Listener open(GrowingFiles files, double start) {
        String columns = field.port().isVector() ? String.join(",", AXES.subList(0, components)) : "value";
        GrowingFiles.Rows rows = files.open(file(), "time," + columns + "\n", "");
        if (rows.isNew()) {
            record(rows, start, field.startValue());
        }
        return new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                SampleBuffer samples = field.written();
                for (int k = 0; window.accepted() && k < samples.count(); k++) {
                    record(rows, samples.time(k), samples.values(k));
                }
            }
        };
    }

    double[] latest() {
        return latest.clone();
    }

    /** Its entry in the summary. */
    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("field", field.name());
        summary.put(
                "at",
                Arrays.stream(field.port().mesh().position(vertex)).boxed().toList());
        summary.put("final", byComponent(latest));
        summary.put("min", byComponent(least));
        summary.put("max", byComponent(greatest));
        return summary;
    }

    @Override
    public void save(StateWriter state) {
        state.putDoubles("final", latest);
        state.putDoubles("min", least);
        state.putDoubles("max", greatest);
    }

    @Override
    public void load(StateReader state) {
        latest = state.getDoubles("final");
        least = state.getDoubles("min");
        greatest = state.getDoubles("max");
    }

    private void record(GrowingFiles.Rows rows, double time, double[] values) {
        StringBuilder row = rows.row().append(time);
        for (int c = 0; c < components; c++) {
            latest[c] = values[vertex * components + c];
            least[c] = Math.min(least[c], latest[c]);
            greatest[c] = Math.max(greatest[c], latest[c]);
            row.append(',').append(latest[c]);
        }
        row.append('\n');
    }

    private Object byComponent(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int c = 0; c < components; c++) {
            named.put(AXES.get(c), values[c]);
        }
        return field.port().isVector() ? named : values[0];
    }

    private double[] filled(double value) {
        double[] values = new double[components];
        Arrays.fill(values, value);
        return values;
    }
}
