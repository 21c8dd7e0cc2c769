package dev.waveloom.core.internal.engine.event;

import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.Norms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Anderson's method for v = G(v) on the start values of some fields. It is apart from the case's accelerator, whose
 * history is of whole windows and must outlive an event.
 */
final class InstantIteration {
    private static final int MAX_COLUMNS = 40;

    /** A column is left out if less than this share of it is new. */
    private static final double INDEPENDENT = 1e-7;

    private final List<CoupledField> fields;

    /** Where each field begins in a vector, and at last the vector's length. */
    private final int[] offsets;

    /** The largest norm that each field has had here. */
    private final double[] scales;

    /** G(v) and G(v) − v of each iteration, the newest first. */
    private final Deque<double[][]> history = new ArrayDeque<>();

    private double[] input;
    private double mismatch = Double.POSITIVE_INFINITY;
    private double previous = Double.POSITIVE_INFINITY;
    private int worst;
    private int changed;
    private int fewestChanged = Integer.MAX_VALUE;

    /** Starts from the fields' present values. */
    InstantIteration(List<CoupledField> fields) {
        this.fields = fields;
        this.offsets = new int[fields.size() + 1];
        this.scales = new double[fields.size()];
        for (int f = 0; f < fields.size(); f++) {
            offsets[f + 1] = offsets[f] + fields.get(f).port().size();
            scales[f] = Math.max(fields.get(f).peak(), Norms.of(fields.get(f).startValue()));
        }
        this.input = gather();
    }

    /** Takes the fields' values as G(v), and returns the largest relative change of a field. */
    double measure() {
        double[] output = gather();
        double[] residual = difference(output, input);
        previous = mismatch;
        mismatch = 0;
        changed = 0;
        for (int f = 0; f < fields.size(); f++) {
            double size = Norms.of(output, offsets[f], offsets[f + 1]);
            // Only the first values set a scale, or an iteration that runs away would seem to settle.
            scales[f] = scales[f] == 0 ? size : scales[f];
            double change = Norms.of(residual, offsets[f], offsets[f + 1]);
            changed += change > 0 ? 1 : 0;
            if (change > 0 && change / Math.max(scales[f], size) > mismatch) {
                mismatch = change / Math.max(scales[f], size);
                worst = f;
            }
        }
        history.addFirst(new double[][] {output, residual});
        if (history.size() > MAX_COLUMNS + 1) {
            history.removeLast();
        }
        return mismatch;
    }

    boolean improves() {
        return mismatch < previous / 2;
    }

    CoupledField worstField() {
        return fields.get(worst);
    }

    /** Gives the fields the next v. While ever fewer change, values only travel down a chain, and G(v) is best. */
    void step() {
        input = changed < fewestChanged ? history.getFirst()[0] : secantStep();
        fewestChanged = Math.min(fewestChanged, changed);
        for (int f = 0; f < fields.size(); f++) {
            fields.get(f).jumpTo(Arrays.copyOfRange(input, offsets[f], offsets[f + 1]));
        }
    }

    /** G(v) + W α, where α minimises ‖r + V α‖. Gram–Schmidt on V does the same to W, so α is never formed. */
    private double[] secantStep() {
        double[][] newest = history.getFirst();
        double[] next = newest[0].clone();
        double[] residual = scaled(newest[1].clone());
        List<double[][]> basis = new ArrayList<>();
        for (double[][] older : history) {
            double[] w = difference(older[0], newest[0]);
            double[] v = scaled(difference(older[1], newest[1]));
            double before = dot(v, v);
            for (double[][] column : basis) {
                project(column, w, v);
            }
            if (dot(v, v) > INDEPENDENT * INDEPENDENT * before) {
                basis.add(new double[][] {w, v});
                project(basis.get(basis.size() - 1), next, residual);
            }
        }
        return Norms.firstNonFinite(next) < 0 ? next : newest[0];
    }

    /** Removes a column's part from v, and as much of its partner from w. */
    private static void project(double[][] column, double[] w, double[] v) {
        double share = dot(column[1], v) / dot(column[1], column[1]);
        Arrays.setAll(w, i -> w[i] - share * column[0][i]);
        Arrays.setAll(v, i -> v[i] - share * column[1][i]);
    }

    private double[] scaled(double[] vector) {
        for (int f = 0; f < fields.size(); f++) {
            for (int i = offsets[f]; i < offsets[f + 1] && scales[f] > 0; i++) {
                vector[i] /= scales[f];
            }
        }
        return vector;
    }

    private double[] gather() {
        return fields.stream()
                .flatMapToDouble(field -> Arrays.stream(field.startValue()))
                .toArray();
    }

    private static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
