package org.example.statistics;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.Snapshot;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Writes a line of JSON for each sample of each field, with statistics over its vertices. A vector counts by its length. */
final class StatisticsWriter implements ResultWriter {
    private final String fileName;

    /** The highest maximum of each field so far, in the case's order. */
    private double[] peaks = {};

    private ResultFiles.GrowingFile file = rows -> {
        throw new IllegalStateException("the writer is not open");
    };

    StatisticsWriter(String fileName) {
        this.fileName = fileName;
    }

    @Override
    public void open(ResultFiles files, Snapshot state) {
        file = files.open(fileName, "", "");
        // A resumed run has loaded its peaks already.
        if (peaks.length == 0) {
            peaks = new double[state.fields().size()];
            Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
        }
    }

    @Override
    public void write(Snapshot snapshot) {
        for (int f = 0; f < peaks.length; f++) {
            FieldSamples field = snapshot.fields().get(f);
            for (int sample = 0; sample < field.count(); sample++) {
                Statistics statistics = Statistics.of(vertexValues(field, sample));
                peaks[f] = Math.max(peaks[f], statistics.max());
                file.append(line(field, sample, statistics, peaks[f]));
            }
        }
    }

    /** A field's name needs no escapes, since a case allows no quote, backslash or control character in it. */
    private static String line(FieldSamples field, int sample, Statistics statistics, double peak) {
        return "{\"field\": \"" + field.name() + "\", \"time\": " + field.time(sample)
                + ", \"min\": " + statistics.min() + ", \"mean\": " + statistics.mean() + ", \"max\": "
                + statistics.max()
                + ", \"max-at\": " + Arrays.toString(field.mesh().position(statistics.maxVertex()))
                + ", \"peak\": " + peak + "}\n";
    }

    private static double[] vertexValues(FieldSamples field, int sample) {
        DoubleBuffer lent = field.values(sample);
        double[] values = new double[field.mesh().size()];
        for (int vertex = 0; vertex < values.length; vertex++) {
            for (int c = 0; c < field.components(); c++) {
                values[vertex] = field.isVector() ? Math.hypot(values[vertex], lent.get()) : lent.get();
            }
        }
        return values;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDoubles("peaks", peaks);
    }

    @Override
    public void load(StateReader state) {
        peaks = state.getDoubles("peaks");
    }

    private record Statistics(double min, double mean, double max, int maxVertex) {
        static Statistics of(double[] values) {
            double min = values[0];
            double mean = 0;
            int maxVertex = 0;
            for (int vertex = 0; vertex < values.length; vertex++) {
                min = Math.min(min, values[vertex]);
                mean += values[vertex] / values.length;
                maxVertex = values[vertex] > values[maxVertex] ? vertex : maxVertex;
            }
            return new Statistics(min, mean, values[maxVertex], maxVertex);
        }
    }
}
