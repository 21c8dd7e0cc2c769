package dev.waveloom.writers.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.api.output.Snapshot;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;

/** Writes {@code fields/NAME.csv}, with a row for each vertex and time. */
final class CsvWriter extends PeriodicWriter {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final List<ResultFiles.GrowingFile> tables = new ArrayList<>();

    CsvWriter(Context context) {
        super(context);
    }

    @Override
    public void open(ResultFiles files, Snapshot state) {
        for (FieldSamples field : state.fields()) {
            List<String> axes = AXES.subList(0, field.mesh().dimensions());
            String values = field.isVector() ? "value-" + String.join(",value-", axes) : "value";
            String header = "time,vertex," + String.join(",", axes) + "," + values + "\n";
            tables.add(files.open("fields/" + field.name() + ".csv", header, ""));
        }
    }

    @Override
    void record(Snapshot snapshot) {
        for (int f = 0; f < tables.size(); f++) {
            record(snapshot.fields().get(f), Double.toString(snapshot.time()), tables.get(f));
        }
    }

    private static void record(FieldSamples field, String time, ResultFiles.GrowingFile table) {
        Mesh mesh = field.mesh();
        DoubleBuffer values = field.values(field.count() - 1);
        StringBuilder row = new StringBuilder();
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            row.setLength(0);
            row.append(time).append(',').append(vertex);
            for (int axis = 0; axis < mesh.dimensions(); axis++) {
                row.append(',').append(mesh.coordinate(vertex, axis));
            }
            for (int c = 0; c < field.components(); c++) {
                row.append(',').append(values.get());
            }
            table.append(row.append('\n'));
        }
    }
}
