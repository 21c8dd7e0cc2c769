package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.parallel.internal.Segments;

/**
 * r = H(x) − x, and the norm of each of its blocks. The vector is stored only once it has been asked for, since many
 * methods need no more than the norms and H(x). The norms have the same bits either way.
 */
final class Residual {
    /** Values at a time, so that the sum of squares finds them in the fastest cache. */
    private static final int STRIP = 1024;

    private double[] x = {};
    private double[] output = {};
    private double[] values = {};
    private double[] norms = {};

    /** Turns to an evaluation of H, whose arrays must not change while r is in use. */
    void update(Layout layout, double[] input, double[] result) {
        x = input;
        output = result;
        values = values.length == x.length ? values : new double[0];
        norms = FixedPointProblem.fitted(norms, layout.blocks().size());
        for (Layout.Block block : layout.blocks()) {
            int end = block.offset() + block.size();
            double sum = Segments.sum(block.offset(), end, 1, this::addSquares)[0];
            norms[block.index()] =
                    Norms.isAccurate(sum) ? Math.sqrt(sum) : Norms.of(values(), block.offset(), end, sum);
        }
    }

    double norm(Layout.Block block) {
        return norms[block.index()];
    }

    synchronized double[] values() {
        if (values.length != x.length) {
            values = new double[x.length];
            Segments.forEach(0, x.length, (start, end) -> subtract(output, x, values, start, end));
        }
        return values;
    }

    private void addSquares(int start, int end, double[] sum) {
        for (int from = start; from < end; from += STRIP) {
            int to = Math.min(from + STRIP, end);
            if (values.length == 0) {
                sum[0] += Norms.sumOfSquaredDifferences(output, x, from, to);
            } else {
                subtract(output, x, values, from, to);
                sum[0] += Norms.sumOfSquares(values, from, to);
            }
        }
    }

    private static void subtract(double[] a, double[] b, double[] difference, int from, int to) {
        for (int i = from; i < to; i++) {
            difference[i] = a[i] - b[i];
        }
    }
}
