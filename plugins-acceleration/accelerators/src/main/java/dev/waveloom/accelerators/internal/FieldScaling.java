package dev.waveloom.accelerators.internal;

import dev.waveloom.accelerators.internal.ScalingOptions.Kind;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.Scaling;
import dev.waveloom.quasinewton.internal.FittedRows;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * One weight for all samples of a field, as preCICE's preconditioners give. The weight is 1 over
 *
 * <ul>
 *   <li>{@code constant}: a factor that the user gives;
 *   <li>{@code value}: ‖H(x)‖ at the end of the last window, or at first in the first iteration that is weighted;
 *   <li>{@code residual}: ‖r‖ of this iteration;
 *   <li>{@code field-residual-sum}: Σ ‖r‖ / ‖r of all fields‖, over the window's iterations so far.
 * </ul>
 *
 * A field for which that is zero keeps its weight, at first 1. All arrays are indexed by field.
 */
final class FieldScaling implements Scaling {
    /** By this factor a sum must have changed before the weights follow it, if they wait for a threshold. */
    private static final double THRESHOLD = 10;

    private final Kind kind;
    private final Map<String, Double> factors;
    private final long freezeAfter;
    private final boolean onThreshold;

    private double[] scales = {};
    private double[] sums = {};
    private long windows;
    private boolean hasValues;

    FieldScaling(Kind kind, Map<String, Double> factors, long freezeAfter, boolean onThreshold) {
        this.kind = kind;
        this.factors = factors;
        this.freezeAfter = freezeAfter;
        this.onThreshold = onThreshold;
    }

    @Override
    public void beginWindow(Layout layout) {
        sums = new double[layout.fields().size()];
        if (scales.length != sums.length) {
            scales = new double[sums.length];
        }
        factors.forEach((name, factor) -> scales[FittedRows.indexOf(name, layout)] = factor);
    }

    @Override
    public double[] weights(Iteration iteration, List<Layout.Block> blocks) {
        int[] owners = owners(iteration.layout(), blocks);
        if (windows < freezeAfter) {
            if (kind == Kind.VALUE && !hasValues) {
                adopt(norms(blocks, owners, iteration::outputNorm));
                hasValues = true;
            } else if (kind == Kind.RESIDUAL) {
                adopt(norms(blocks, owners, iteration::residualNorm));
            } else if (kind == Kind.FIELD_RESIDUAL_SUM) {
                addShares(norms(blocks, owners, iteration::residualNorm));
            }
        }
        // A common factor changes no step, and keeps huge weights from making a residual overflow.
        double least = Arrays.stream(owners).mapToDouble(this::scale).min().orElse(1);
        double unit = least < 0x1p-100 ? least : 1;
        return Arrays.stream(owners)
                .mapToDouble(field -> Math.max(Double.MIN_NORMAL, unit / scale(field)))
                .toArray();
    }

    @Override
    public void endWindow(Iteration last, List<Layout.Block> blocks) {
        if (kind == Kind.VALUE && windows < freezeAfter) {
            adopt(norms(blocks, owners(last.layout(), blocks), last::outputNorm));
            hasValues = true;
        }
        windows++;
    }

    private double scale(int field) {
        return scales[field] > 0 ? scales[field] : 1;
    }

    private void addShares(double[] norms) {
        double total = Vectors.norm(norms);
        boolean due = windows == 0 || !onThreshold;
        for (int f = 0; f < sums.length && total > 0; f++) {
            sums[f] += norms[f] / total;
            due |= sums[f] > 0 && (scales[f] > THRESHOLD * sums[f] || THRESHOLD * scales[f] < sums[f]);
        }
        if (due) {
            adopt(sums);
        }
    }

    private void adopt(double[] values) {
        for (int f = 0; f < scales.length; f++) {
            if (values[f] >= Double.MIN_NORMAL && Double.isFinite(values[f])) {
                scales[f] = values[f];
            }
        }
    }

    private double[] norms(List<Layout.Block> blocks, int[] owners, ToDoubleFunction<Layout.Block> norm) {
        double[] norms = new double[scales.length];
        for (int b = 0; b < owners.length; b++) {
            norms[owners[b]] = Math.hypot(norms[owners[b]], norm.applyAsDouble(blocks.get(b)));
        }
        return norms;
    }

    /** The field of each block. */
    private static int[] owners(Layout layout, List<Layout.Block> blocks) {
        int[] all = new int[layout.blocks().size()];
        for (int f = 0; f < layout.fields().size(); f++) {
            for (Layout.Block block : layout.fields().get(f).blocks()) {
                all[block.index()] = f;
            }
        }
        return blocks.stream().mapToInt(block -> all[block.index()]).toArray();
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDoubles("scales", scales);
        state.putLong("windows", windows);
    }

    @Override
    public void load(StateReader state) {
        if (state.has("scales")) {
            scales = state.getDoubles("scales");
            windows = state.getLong("windows");
            hasValues = windows > 0;
        }
    }
}
