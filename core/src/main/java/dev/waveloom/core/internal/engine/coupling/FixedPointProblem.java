package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.engine.data.SampleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The iterated fields in one window as flat vectors: x, H(x) and r, on the time grid that the writers last used. */
final class FixedPointProblem implements Iteration {
    private static final int STRIP = 1024;

    /** Where the last x that the solvers took is. It is set aside only once one is rejected, which spares a copy. */
    private enum Good {
        NOWHERE,
        IN_X,
        IN_SPARE,
        SET_ASIDE
    }

    private final List<CoupledField> fields;
    private TimeWindow window = new TimeWindow(0, 0, 1, 1);
    private Layout layout = Layout.of(0, 1);
    private double[] x = {};
    private double[] output = {};
    private double[] residual = {};
    private double[] spare = {};
    private double[] aside = {};
    private Good good = Good.NOWHERE;
    private double[] residualNorms = {};
    private double[] outputNorms = {};

    FixedPointProblem(List<CoupledField> fields) {
        this.fields = fields;
    }

    /** Lays x out for a window, on a grid of fractions for each field, and holds it at the start values. */
    void begin(TimeWindow span, List<double[]> grids) {
        window = span;
        layout = layoutOn(grids);
        x = fitted(x, layout.size());
        layout.hold(x);
        good = Good.NOWHERE;
    }

    /** Each field's sample times, as fractions of the window. */
    List<double[]> grids() {
        List<double[]> grids = new ArrayList<>();
        for (Layout.Field part : layout.fields()) {
            double[] grid = new double[part.blocks().size()];
            Arrays.setAll(grid, k -> part.blocks().get(k).fraction());
            grids.add(grid);
        }
        return grids;
    }

    /** A buffer of x's length, to be filled and perhaps {@link #adopt adopted}. */
    double[] spare() {
        spare = fitted(spare, layout.size());
        return spare;
    }

    /** Makes the spare buffer the new x. */
    void adopt() {
        double[] free = x;
        x = spare;
        spare = free;
        good = good == Good.IN_X ? Good.IN_SPARE : good;
        publish();
    }

    /** After a rejection: the last x that the solvers took, or else each field held at its start value. */
    double[] good() {
        if (good != Good.SET_ASIDE) {
            double[] free = aside;
            aside = spare();
            spare = free;
            if (good == Good.NOWHERE) {
                layout.hold(aside);
            }
            good = Good.SET_ASIDE;
        }
        return aside;
    }

    /** Shows x to the readers, and has the writers put H(x) where it belongs if they keep to its grid. */
    void publish() {
        output = fitted(output, layout.size());
        for (int f = 0; f < fields.size(); f++) {
            fields.get(f).guess(layout.fields().get(f), x, output, window);
        }
    }

    /** The layout of what the writers gave: this one, unless their sample times have changed. */
    Layout writtenLayout() {
        boolean same = true;
        for (int f = 0; f < fields.size(); f++) {
            same &= isOnGrid(f);
        }
        if (same) {
            return layout;
        }
        List<double[]> grids = grids();
        for (int f = 0; f < fields.size(); f++) {
            if (!isOnGrid(f)) {
                SampleBuffer written = fields.get(f).written();
                grids.set(f, new double[written.count()]);
                Arrays.setAll(grids.get(f), k -> window.fraction(written.time(k)));
            }
        }
        return layoutOn(grids);
    }

    /** Resamples x onto another layout of this window, and returns the map that did it. */
    Regrid moveTo(Layout target) {
        Regrid regrid = between(layout, target);
        double[] resampled = new double[target.size()];
        regrid.values(x, resampled);
        x = resampled;
        output = new double[target.size()]; // The written samples may still lie in the old one.
        layout = target;
        return regrid;
    }

    /** The map between two layouts of this window. */
    Regrid between(Layout from, Layout to) {
        return new Resampling(from, to, fields, window);
    }

    /** Gathers H(x) from the writers, and forms r and the norms. */
    void gather() {
        good = Good.IN_X;
        residual = fitted(residual, layout.size());
        residualNorms = fitted(residualNorms, layout.blocks().size());
        outputNorms = fitted(outputNorms, layout.blocks().size());
        for (int f = 0; f < fields.size(); f++) {
            List<Layout.Block> blocks = layout.fields().get(f).blocks();
            for (int k = 0; k < blocks.size(); k++) {
                Layout.Block block = blocks.get(k);
                fields.get(f).written().read(k, output, block.offset());
                residualNorms[block.index()] = subtract(block.offset(), block.offset() + block.size());
                outputNorms[block.index()] = fields.get(f).norm(k);
            }
        }
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public double[] input() {
        return x;
    }

    @Override
    public double[] output() {
        return output;
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public double residualNorm(Layout.Block block) {
        return residualNorms[block.index()];
    }

    @Override
    public double outputNorm(Layout.Block block) {
        return outputNorms[block.index()];
    }

    /** Forms a stretch of r and returns its norm, strip by strip, so that each value comes from memory once. */
    private double subtract(int start, int end) {
        double sum = 0;
        for (int from = start; from < end; from += STRIP) {
            int to = Math.min(from + STRIP, end);
            subtract(output, x, residual, from, to);
            sum += Norms.sumOfSquares(residual, from, to);
        }
        return Norms.of(residual, start, end, sum);
    }

    private boolean isOnGrid(int field) {
        SampleBuffer written = fields.get(field).written();
        List<Layout.Block> blocks = layout.fields().get(field).blocks();
        boolean same = written.count() == blocks.size();
        for (int k = 0; same && k < blocks.size(); k++) {
            same = Math.abs(written.time(k) - window.time(blocks.get(k).fraction())) <= window.slack();
        }
        return same;
    }

    private Layout layoutOn(List<double[]> grids) {
        Layout result = Layout.of(window.start(), window.size());
        for (int f = 0; f < fields.size(); f++) {
            result = result.withField(fields.get(f).name(), fields.get(f).startValue(), grids.get(f));
        }
        return result;
    }

    private static void subtract(double[] a, double[] b, double[] difference, int from, int to) {
        for (int i = from; i < to; i++) {
            difference[i] = a[i] - b[i];
        }
    }

    private static double[] fitted(double[] buffer, int length) {
        return buffer.length == length ? buffer : new double[length];
    }
}
