package dev.waveloom.core.internal.output;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldView;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A field's time series at one point, or that of its integral: the start value, then every accepted sample. */
public final class ProbeRecorder implements AlwaysRestartable {
    static final List<String> AXES = List.of("x", "y", "z");

    private final String name;
    private final CoupledField field;
    private final FieldView view;
    private final Function<Mesh, ProbeWeights> placement;
    private final int components;
    private Mesh mesh;
    private ProbeWeights weights;
    private double[] latest;
    private double[] least;
    private double[] greatest;

    /** A probe that is placed at once, and again whenever its mesh has changed. */
    public ProbeRecorder(String name, CoupledField field, FieldView view, Function<Mesh, ProbeWeights> placement) {
        this.name = name;
        this.field = field;
        this.view = view;
        this.placement = placement;
        this.mesh = view.mesh();
        this.weights = placement.apply(mesh);
        this.components = view.port().components();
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

    /** Opens its table, which then gains rows as the field's windows are accepted. */
    void open(GrowingFiles files, double start) {
        String columns = view.port().isVector() ? String.join(",", AXES.subList(0, components)) : "value";
        GrowingFiles.Rows rows = files.open(file(), "time," + columns + "\n", "");
        if (rows.isNew()) {
            record(rows, start, view.startValue());
        }
        field.onAccept(() -> {
            for (int k = 0; k < field.count(); k++) {
                record(rows, field.time(k), view.output(k));
            }
        });
        field.onEvent(time -> {
            double[] after = view.startValue();
            if (mesh == view.mesh() && !Arrays.equals(weights.apply(after, components), latest)) {
                record(rows, time, after);
            }
        });
    }

    ProbeWeights weights() {
        return weights;
    }

    double[] latest() {
        return latest.clone();
    }

    /** Its entry in the summary. */
    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("field", field.name());
        weights.position()
                .ifPresent(at -> summary.put("at", Arrays.stream(at).boxed().toList()));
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
        if (mesh != view.mesh()) {
            mesh = view.mesh();
            weights = placement.apply(mesh);
        }
        latest = weights.apply(values, components);
        StringBuilder row = rows.row().append(time);
        for (int c = 0; c < components; c++) {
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
        return view.port().isVector() ? named : values[0];
    }

    private double[] filled(double value) {
        double[] values = new double[components];
        Arrays.fill(values, value);
        return values;
    }
}
