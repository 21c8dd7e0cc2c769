package dev.waveloom.core.internal.output;

import dev.waveloom.api.Mesh;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.List;

/** Writes {@code fields/NAME.csv}: a row for each vertex, at the start and at the end of each accepted window. */
public final class FieldTable implements Listener {
    private final CoupledField field;
    private final GrowingFiles.Rows rows;

    public FieldTable(CoupledField field, GrowingFiles files, double start) {
        this.field = field;
        List<String> axes = ProbeRecorder.AXES.subList(0, field.port().mesh().dimensions());
        String values = field.port().isVector() ? "value-" + String.join(",value-", axes) : "value";
        String header = "time,vertex," + String.join(",", axes) + "," + values + "\n";
        this.rows = files.open("fields/" + field.name() + ".csv", header, "");
        if (!files.isResumed()) {
            record(start);
        }
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted()) {
            record(window.end());
        }
    }

    private void record(double time) {
        Mesh mesh = field.port().mesh();
        int components = field.port().components();
        String when = Double.toString(time);
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            StringBuilder row = rows.row().append(when).append(',').append(vertex);
            for (int axis = 0; axis < mesh.dimensions(); axis++) {
                row.append(',').append(mesh.coordinate(vertex, axis));
            }
            for (int c = 0; c < components; c++) {
                row.append(',').append(field.startValue()[vertex * components + c]);
            }
            row.append('\n');
        }
    }
}
