package dev.waveloom.quasinewton;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.Backend;
import dev.waveloom.quasinewton.internal.FittedRows;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.Layouts;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Interface quasi-Newton with an inverse Jacobian from least squares: x′ = H(x) + Wα, where α minimises ‖Vα + r‖₂, and
 * V and W hold differences of r and of H(x) between successive iterations.
 *
 * <p>A provider with a filter of its own needs no more than
 *
 * <pre>{@code
 * public Accelerator create(AcceleratorContext context) {
 *     return IqnIls.builder().reuse(8).filter(column -> column.position() < 20).build(context);
 * }
 * }</pre>
 */
public final class IqnIls implements Accelerator {
    /** The settings, at first those of QN-WI in Rüth et al., "Quasi-Newton Waveform Iteration". */
    public static final class Builder {
        private double initialRelaxation = 0.5;
        private Filter filter = Filter.qr2(1e-3);
        private Supplier<Scaling> scaling = Scaling::residualSum;
        private int reuse;
        private int maxColumns = 100;
        private boolean warmStart = true;
        private int maxWindowColumns = Integer.MAX_VALUE;
        private int overlap;
        private boolean relaxFirst;
        private List<String> fields = List.of();
        private boolean lastSampleOnly;
        private boolean multiVector;
        private Backend backend = Backend.AUTO;

        private Builder() {}

        /** The share of r, above 0 and at most 1, to step by while there is no column. */
        public Builder initialRelaxation(double share) {
            require(share > 0 && share <= 1, "the initial relaxation must be above 0 and at most 1");
            initialRelaxation = share;
            return this;
        }

        /** Which columns stay. */
        public Builder filter(Filter value) {
            filter = value;
            return this;
        }

        /** How the blocks of r are weighted. */
        public Builder scaling(Supplier<Scaling> factory) {
            scaling = factory;
            return this;
        }

        /** The number of past windows whose columns stay. */
        public Builder reuse(int windows) {
            require(windows >= 0, "the number of windows to reuse cannot be negative");
            reuse = windows;
            return this;
        }

        /** The maximum number of columns; the oldest are dropped first. */
        public Builder maxColumns(int columns) {
            require(columns > 0, "at least one column must be kept");
            maxColumns = columns;
            return this;
        }

        /** The maximum number of columns from one window; its oldest are dropped first. */
        public Builder maxWindowColumns(int columns) {
            require(columns > 0, "at least one column must be kept");
            maxWindowColumns = columns;
            return this;
        }

        /** Whether every window's first step is the initial relaxation, even where there are columns. */
        public Builder relaxFirst(boolean value) {
            relaxFirst = value;
            return this;
        }

        /** The iterated fields that V and r hold; all, if none is named. W always holds all. */
        public Builder fields(List<String> names) {
            fields = List.copyOf(names);
            return this;
        }

        /** Whether, even with no reuse, a window's first step uses the last window's columns. */
        public Builder warmStart(boolean value) {
            warmStart = value;
            return this;
        }

        /** Whether V and r hold only each field's last sample, as in rQN-WI. W always holds all. */
        public Builder lastSampleOnly(boolean value) {
            lastSampleOnly = value;
            return this;
        }

        /**
         * Whether a past window's columns fit only what the newer windows leave of r. That is the multi-vector update of
         * IQN-IMVJ, J = J₀ + (W − J₀V)V⁺ with J₀ from the windows before, applied without forming J.
         */
        public Builder multiVector(boolean value) {
            multiVector = value;
            return this;
        }

        /** For the multi-vector update: the number of past windows whose columns join each window's V and W. */
        public Builder overlap(int windows) {
            require(windows >= 0, "the number of windows cannot be negative");
            overlap = windows;
            return this;
        }

        /** Where the tall matrices live. Not part of the API. */
        public Builder backend(Backend value) {
            backend = value;
            return this;
        }

        /** An accelerator for one run, which loads no kernel before its first window. */
        public IqnIls build(Context context) {
            return new IqnIls(this, context);
        }

        private static void require(boolean condition, String message) {
            if (!condition) {
                throw new IllegalArgumentException(message);
            }
        }
    }

    private final Context context;
    private final double initialRelaxation;
    private final Filter filter;
    private final Scaling scaling;
    private final int reuse;
    private final int maxColumns;
    private final boolean warmStart;
    private final int maxWindowColumns;
    private final int overlap;
    private final boolean relaxFirst;
    private final List<String> fields;
    private final boolean lastSampleOnly;
    private final boolean multiVector;
    private final Backend backend;

    private @Nullable Kernel kernel;
    private @Nullable SecantHistory secants;
    private boolean firstIteration;
    private int equalResiduals;

    private IqnIls(Builder settings, Context context) {
        this.context = context;
        initialRelaxation = settings.initialRelaxation;
        filter = settings.filter;
        scaling = settings.scaling.get();
        reuse = settings.reuse;
        maxColumns = settings.maxColumns;
        warmStart = settings.warmStart;
        maxWindowColumns = settings.maxWindowColumns;
        overlap = settings.overlap;
        relaxFirst = settings.relaxFirst;
        fields = settings.fields;
        lastSampleOnly = settings.lastSampleOnly;
        multiVector = settings.multiVector;
        backend = settings.backend;
    }

    /** Settings to change, and then build from. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public void beginWindow(Layout layout) {
        FittedRows rows = FittedRows.of(fields, lastSampleOnly, layout);
        if (secants == null
                || !Layouts.sameShape(secants.layout(), layout)
                || !secants.rows().equals(rows)) {
            startHistory(layout, backend, rows);
        }
        scaling.beginWindow(layout);
        firstIteration = true;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        SecantHistory history = secants();
        history.checkPrecision(iteration);
        equalResiduals = history.add(iteration, maxColumns) || firstIteration ? 0 : equalResiduals + 1;
        history.limitWindow(maxWindowColumns);
        // Least squares can undo a whole sweep, and would then do so for ever. Relaxing finds a new direction.
        boolean stalled = equalResiduals > 1 || (equalResiduals == 1 && history.hasRepeatedOutput());

        if (history.isEmpty()
                || stalled
                || (firstIteration && relaxFirst)
                || !history.step(
                        scaling.weights(iteration, history.blocks()),
                        multiVector ? history.updates(overlap, maxWindowColumns) : history.whole(),
                        next)) {
            double share = Math.min(1, Math.scalb(initialRelaxation, equalResiduals)); // Doubled while r feels nothing.
            history.relax(iteration, share, next);
        }
        if (firstIteration && reuse == 0 && !history.isEmpty()) {
            history.restartFrom(iteration); // The columns of a warm start serve one step.
        }
        firstIteration = false;
    }

    @Override
    public void endWindow(Iteration last, boolean converged) {
        int windowsKept = Math.max(reuse, warmStart ? 1 : 0);
        if (windowsKept > 0 && !firstIteration) {
            secants().add(last, maxColumns);
            secants().limitWindow(maxWindowColumns);
        }
        scaling.endWindow(last, secants().blocks());
        secants().endWindow(windowsKept);
    }

    @Override
    public void abandonWindow() {
        secants().abandonWindow();
    }

    @Override
    public boolean regrid(Regrid regrid) {
        secants().regrid(regrid);
        scaling.regrid(regrid);
        return true;
    }

    @Override
    public boolean remesh(Regrid map) {
        secants().remesh(map);
        scaling.regrid(map);
        return true;
    }

    @Override
    public boolean canRestart() {
        return scaling.canRestart();
    }

    @Override
    public void save(StateWriter state) {
        if (kernel != null && secants != null) {
            Backend.save(kernel, state);
            Layouts.save(secants.layout(), state.child("layout"));
            secants.save(state.child("secants"));
            state.putDoubles(
                    "fitted",
                    secants.rows().fields().stream().mapToDouble(field -> field).toArray());
            scaling.save(state.child("scaling"));
        }
    }

    @Override
    public void load(StateReader state) {
        if (state.has("native")) {
            List<Integer> fitted = state.has("fitted")
                    ? Arrays.stream(state.getDoubles("fitted"))
                            .mapToObj(field -> (int) field)
                            .toList()
                    : List.of();
            startHistory(
                    Layouts.load(state.child("layout")), Backend.load(state), new FittedRows(fitted, lastSampleOnly));
            secants().load(state.child("secants"));
            scaling.load(state.child("scaling"));
        }
    }

    @Override
    public void close() {
        if (secants != null) {
            secants.close();
            secants = null;
        }
    }

    private void startHistory(Layout layout, Backend choice, FittedRows rows) {
        close();
        if (kernel == null) {
            kernel = choice.kernel(layout, context);
        }
        secants = new SecantHistory(kernel, layout, filter, rows);
    }

    private SecantHistory secants() {
        return Objects.requireNonNull(secants, "no window has begun");
    }
}
