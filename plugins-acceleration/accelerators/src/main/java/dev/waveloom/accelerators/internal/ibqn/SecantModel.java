package dev.waveloom.accelerators.internal.ibqn;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A linear model of one solver about its last call, with the Jacobian WV⁺. The columns of V and W are the differences of
 * its inputs and of its outputs between successive calls of a window.
 */
final class SecantModel {
    /** A field that hardly changes is weighted by this fraction of its size, so that its round-off is not magnified. */
    private static final double MIN_RELATIVE_SCALE = 1e-6;

    /** A difference below this fraction of the values is round-off. */
    private static final double ROUND_OFF = 1e-15;

    /** The fraction by which two windows may differ and still be of one size. */
    private static final double SAME_SIZE = 1e-6;

    /** A column of V and of W, and the number of windows that have ended since. */
    private record Column(double[] input, double[] output, long age) {}

    private record Call(double[] input, double[] output) {}

    private final double filterLimit;
    private final int maxColumns;
    private final int reuse;

    /** Newest first. */
    private final List<Column> columns = new ArrayList<>();

    private Layout inputs = Layout.of(0, 1);
    private Layout outputs = inputs;
    private @Nullable Call last;
    private @Nullable LowRankJacobian jacobian;

    SecantModel(double filterLimit, int maxColumns, int reuse) {
        this.filterLimit = filterLimit;
        this.maxColumns = maxColumns;
        this.reuse = reuse;
    }

    boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Moves to the sample times of the vectors to come. */
    void follow(Layout newInputs, Layout newOutputs) {
        TimeResampler in = new TimeResampler(inputs, newInputs);
        TimeResampler out = new TimeResampler(outputs, newOutputs);
        boolean isResampled = !in.isIdentity() || !out.isIdentity();
        // With other steps the solver has another Jacobian. Past columns, which are nearly dependent, would magnify
        // that difference until the iteration diverges.
        if (isResampled || Math.abs(newInputs.windowSize() / inputs.windowSize() - 1) > SAME_SIZE) {
            columns.removeIf(column -> column.age > 0);
            jacobian = null;
        }
        inputs = newInputs;
        outputs = newOutputs;
        if (isResampled) {
            columns.replaceAll(old -> new Column(in.difference(old.input), out.difference(old.output), old.age));
            last = last == null ? null : new Call(in.values(last.input), out.values(last.output));
        }
    }

    /** Takes in a call of the solver. */
    void add(double[] input, double[] output) {
        if (last != null) {
            Column column = new Column(minus(input, last.input), minus(output, last.output), 0);
            if (isAboveRoundOff(column.input, input)) {
                columns.add(0, column);
                columns.subList(Math.min(maxColumns, columns.size()), columns.size())
                        .clear();
            }
        }
        last = new Call(input.clone(), output.clone());
        jacobian = null;
    }

    /**
     * Steps towards the input u of this solver at which both models agree: (I − BA) Δu = ṽ − u + B(ũ − v), where this
     * model is u ↦ ũ with Jacobian A, and the other is v ↦ ṽ with Jacobian B.
     *
     * @param next takes u + length · Δu
     * @return false if the models are not yet known, or have no finite solution
     */
    boolean solveWith(SecantModel other, double length, double[] next) {
        Call own = last;
        Call theirs = other.last;
        if (own == null || theirs == null || (length == 1 && (isEmpty() || other.isEmpty()))) {
            return false;
        }
        LowRankJacobian a = jacobian(own);
        LowRankJacobian b = other.jacobian(theirs);
        double[] step = minus(theirs.output, own.input);
        b.addProduct(minus(own.output, theirs.input), step);
        if (!b.solveCoupled(a, step)) {
            return false;
        }
        Arrays.setAll(next, i -> own.input[i] + length * step[i]);
        return Arrays.stream(next).allMatch(Double::isFinite);
    }

    void endWindow() {
        columns.replaceAll(column -> new Column(column.input, column.output, column.age + 1));
        columns.removeIf(column -> column.age > reuse);
        last = null;
        jacobian = null;
    }

    void abandonWindow() {
        columns.removeIf(column -> column.age == 0);
        last = null;
        jacobian = null;
    }

    void save(StateWriter state) {
        TimeResampler.saveGrid(inputs, state.child("inputs"));
        TimeResampler.saveGrid(outputs, state.child("outputs"));
        state.putLong("columns", columns.size());
        for (int j = 0; j < columns.size(); j++) {
            state.putDoubles("input-" + j, columns.get(j).input);
            state.putDoubles("output-" + j, columns.get(j).output);
            state.putLong("age-" + j, columns.get(j).age);
        }
    }

    void load(StateReader state) {
        inputs = TimeResampler.loadGrid(state.child("inputs"));
        outputs = TimeResampler.loadGrid(state.child("outputs"));
        for (int j = 0; j < state.getLong("columns"); j++) {
            columns.add(new Column(
                    state.getDoubles("input-" + j), state.getDoubles("output-" + j), state.getLong("age-" + j)));
        }
    }

    /** Factorises the columns, and drops for good those that depend on newer ones. */
    private LowRankJacobian jacobian(Call call) {
        if (jacobian == null) {
            LowRankJacobian factors = new LowRankJacobian(weights(call.input), filterLimit);
            for (var each = columns.iterator(); each.hasNext(); ) {
                Column column = each.next();
                if (!factors.include(column.input, column.output)) {
                    each.remove();
                }
            }
            jacobian = factors;
        }
        return jacobian;
    }

    /** The weight of each row of V, which counts a field in units of its largest column. */
    private double[] weights(double[] input) {
        double[] weights = new double[input.length];
        for (Layout.Field field : inputs.fields()) {
            double scale = MIN_RELATIVE_SCALE * maxNorm(input, field);
            for (Column column : columns) {
                scale = Math.max(scale, maxNorm(column.input, field));
            }
            Arrays.fill(
                    weights, field.offset(), field.offset() + field.size(), scale < Double.MIN_NORMAL ? 0 : 1 / scale);
        }
        return weights;
    }

    private boolean isAboveRoundOff(double[] difference, double[] values) {
        return inputs.fields().stream()
                .anyMatch(field -> maxNorm(difference, field) > ROUND_OFF * maxNorm(values, field));
    }

    private static double maxNorm(double[] vector, Layout.Field field) {
        double max = 0;
        for (int i = field.offset(); i < field.offset() + field.size(); i++) {
            max = Math.max(max, Math.abs(vector[i]));
        }
        return max;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }
}
