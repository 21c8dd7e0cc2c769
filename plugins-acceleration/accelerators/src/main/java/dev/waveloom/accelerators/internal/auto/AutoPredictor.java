package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The predictor {@code auto}: continues the sequence of the windows' increments, by the {@link LinearRecurrence} that has
 * lately done best. An increment is a window's solution less the end of the one before, divided by the window's size.
 */
public final class AutoPredictor implements Predictor {
    private static final Option<Double> MEMORY = MemoryBudget.option(500);

    /** The increments that outlast a change of window size. A long recurrence would magnify the kink that it makes. */
    private static final int KEPT_ON_RESIZE = 2;

    /** The share by which two windows may differ and still be of one size. */
    private static final double SAME_SIZE = 1e-6;

    /** Offers it as {@code auto}. */
    public static final class Provider implements PredictorProvider {
        @Override
        public String name() {
            return "auto";
        }

        @Override
        public String summary() {
            return "Extrapolates by a linear recurrence fitted to the past windows";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(MEMORY, AutoAccelerator.BACKEND);
        }

        @Override
        public Predictor create(Context context) {
            return new AutoPredictor(context);
        }
    }

    private final Context context;
    private @Nullable VectorHistory increments;
    /** The window size to which all increments are scaled. */
    private double unitWindow;

    private double lastWindow;
    /** Each field's unit: its largest increment. */
    private FieldNorms sizes = new FieldNorms(new double[0]);
    /** Each field's last sample in the last solution, which may be nearer the truth than the next start value. */
    private double[][] ends = {};

    private final RecurrenceSelector selector = new RecurrenceSelector();
    private double[] work = {};

    private AutoPredictor(Context context) {
        this.context = context;
    }

    @Override
    public void predict(Layout layout, double[] x) {
        if (increments == null || !Layouts.sameShape(increments.layout(), layout)) {
            return;
        }
        double[] c = selector.coefficients(increments);
        Vectors.scale(layout.windowSize() / unitWindow, c, 0, c.length);
        holdEnds(layout, x);
        increments.addCombination(c, x);
        if (!Double.isFinite(Vectors.norm(FieldNorms.of(layout, x).byField()))) {
            layout.hold(x);
        }
    }

    @Override
    public void accept(Layout layout, double[] solution) {
        if (increments == null || !Layouts.sameShape(increments.layout(), layout)) {
            close();
            increments = new VectorHistory(
                    context.options().get(AutoAccelerator.BACKEND).kernel(layout, context), layout);
            unitWindow = layout.windowSize();
            sizes = FieldNorms.zero(layout);
            ends = layout.fields().stream()
                    .map(field -> field.startValue().clone())
                    .toArray(double[][]::new);
        }
        if (work.length != solution.length) {
            work = new double[solution.length];
        }
        FieldNorms[] norms = formIncrement(layout, solution);
        sizes = sizes.max(norms[0]).max(norms[1].times(FieldScales.MIN_RELATIVE_SCALE));
        increments.setUnits(sizes);
        keepNewest(increments, capacity(layout) - 1);
        if (Math.abs(layout.windowSize() - lastWindow) > SAME_SIZE * lastWindow) {
            keepNewest(increments, KEPT_ON_RESIZE);
        }
        lastWindow = layout.windowSize();
        increments.append(work);
        selector.update(increments, work);
        for (int f = 0; f < ends.length; f++) {
            Layout.Field field = layout.fields().get(f);
            Segments.copy(solution, field.offset() + field.size() - ends[f].length, ends[f], 0, ends[f].length);
        }
    }

    @Override
    public boolean regrid(Regrid regrid) {
        if (increments != null) {
            keepNewest(increments, capacity(regrid.to()));
            increments.regrid(regrid);
            selector.invalidate();
        }
        return true;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        if (increments != null) {
            increments.save(state);
            state.putDouble("unit-window", unitWindow);
            state.putDouble("last-window", lastWindow);
            state.putDoubles("sizes", sizes.byField());
            selector.save(state);
            for (int f = 0; f < ends.length; f++) {
                state.putDoubles("end-" + f, ends[f]);
            }
        }
    }

    @Override
    public void load(StateReader state) {
        if (state.has("unit-window")) {
            increments = VectorHistory.load(state, context);
            unitWindow = state.getDouble("unit-window");
            lastWindow = state.getDouble("last-window");
            sizes = new FieldNorms(state.getDoubles("sizes"));
            selector.load(state);
            ends = new double[sizes.byField().length][];
            Arrays.setAll(ends, f -> state.getDoubles("end-" + f));
        }
    }

    @Override
    public void close() {
        if (increments != null) {
            increments.close();
        }
    }

    private int capacity(Layout layout) {
        return MemoryBudget.ofMegabytes(context.options().get(MEMORY))
                .count(Objects.requireNonNull(increments).bytes(layout), 2, LinearRecurrence.depth() + 1);
    }

    /** Fills the work vector, and returns its norms and the solution's. */
    private FieldNorms[] formIncrement(Layout layout, double[] solution) {
        double factor = unitWindow / layout.windowSize();
        return Strips.measure(layout, 2, (field, offset, from, to, norms) -> {
            System.arraycopy(ends[field], from - offset, work, from, to - from);
            Vectors.subtract(solution, work, work, from, to);
            Vectors.scale(factor, work, from, to);
            norms[0] = Vectors.norm(work, from, to);
            norms[1] = Vectors.norm(solution, from, to);
        });
    }

    private static void keepNewest(VectorHistory history, int count) {
        history.remove(0, Math.max(0, history.size() - count));
    }

    private void holdEnds(Layout layout, double[] x) {
        for (int f = 0; f < ends.length; f++) {
            for (Layout.Block block : layout.fields().get(f).blocks()) {
                Segments.copy(ends[f], 0, x, block.offset(), block.size());
            }
        }
    }
}
