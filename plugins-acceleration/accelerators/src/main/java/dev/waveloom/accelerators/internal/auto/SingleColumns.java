package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Columns in single precision, each field of each over a power of two near its norm, so that any unit fits. All sums are
 * in double precision, which a Gram matrix needs.
 */
final class SingleColumns implements Columns {
    private record Column(float[] values, double[] scales) {}

    private final Layout layout;
    private final List<Column> columns = new ArrayList<>();
    private final Deque<float[]> spare = new ArrayDeque<>();

    SingleColumns(Layout layout) {
        this.layout = layout;
    }

    @Override
    public void append(double[] vector) {
        float[] values = spare.isEmpty() ? new float[vector.length] : spare.pop();
        double[] scales = FieldNorms.of(layout, vector).byField();
        for (int f = 0; f < scales.length; f++) {
            double inverse = Vectors.inverseScale(scales[f]);
            Layout.Field field = layout.fields().get(f);
            Segments.forEach(
                    field.offset(),
                    field.offset() + field.size(),
                    (from, to) -> round(vector, inverse, values, from, to));
            scales[f] = 1 / inverse;
        }
        columns.add(new Column(values, scales));
    }

    @Override
    public void remove(int column) {
        spare.push(columns.remove(column).values);
    }

    @Override
    public void read(int column, double[] target) {
        Arrays.fill(target, 0);
        for (int f = 0; f < layout.fields().size(); f++) {
            Layout.Field field = layout.fields().get(f);
            Column source = columns.get(column);
            addTwo(
                    source.scales[f],
                    source.values,
                    0,
                    source.values,
                    target,
                    field.offset(),
                    field.offset() + field.size());
        }
    }

    @Override
    public void addDots(int field, List<double[]> factors, double[] dots, int from, int to) {
        int count = columns.size();
        double[] three = new double[3];
        for (int j = 0; j < count; j++) {
            Column column = columns.get(j);
            int k = 0;
            for (; k + 3 <= factors.size(); k += 3) {
                threeDots(column.values, factors.get(k), factors.get(k + 1), factors.get(k + 2), three, from, to);
                for (int i = 0; i < 3; i++) {
                    dots[(k + i) * count + j] += column.scales[field] * three[i];
                }
            }
            for (; k < factors.size(); k++) {
                dots[k * count + j] += column.scales[field] * dot(column.values, factors.get(k), from, to);
            }
        }
    }

    @Override
    public void addProduct(int field, double[] c, double[] y, int from, int to) {
        Column waiting = null;
        double factor = 0;
        for (int j = 0; j < columns.size(); j++) {
            Column column = columns.get(j);
            if (c[j] != 0 && waiting == null) {
                waiting = column;
                factor = c[j] * column.scales[field];
            } else if (c[j] != 0 && waiting != null) {
                addTwo(factor, waiting.values, c[j] * column.scales[field], column.values, y, from, to);
                waiting = null;
            }
        }
        if (waiting != null) {
            addTwo(factor, waiting.values, 0, waiting.values, y, from, to);
        }
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("columns", columns.size());
        double[] column = new double[columns.isEmpty() ? 0 : layout.size()];
        for (int j = 0; j < columns.size(); j++) {
            read(j, column);
            state.putDoubles(Integer.toString(j), column);
        }
    }

    @Override
    public void load(StateReader state) {
        for (int j = 0; j < state.getLong("columns"); j++) {
            append(state.getDoubles(Integer.toString(j)));
        }
    }

    @Override
    public void close() {
        columns.clear();
        spare.clear();
    }

    private static void round(double[] vector, double inverse, float[] values, int from, int to) {
        double scale = 1 / inverse;
        for (int i = from; i < to; i++) {
            values[i] = (float) (inverse * vector[i]);
            vector[i] = scale * values[i];
        }
    }

    private static void addTwo(double a, float[] first, double b, float[] second, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += a * first[i] + b * second[i];
        }
    }

    private static double dot(float[] column, double[] v, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            even += column[i] * v[i];
            odd += column[i + 1] * v[i + 1];
        }
        return even + odd + (i < to ? column[i] * v[i] : 0);
    }

    private static void threeDots(float[] column, double[] u, double[] v, double[] w, double[] dots, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = from; i < to; i++) {
            double value = column[i];
            first += value * u[i];
            second += value * v[i];
            third += value * w[i];
        }
        dots[0] = first;
        dots[1] = second;
        dots[2] = third;
    }
}
