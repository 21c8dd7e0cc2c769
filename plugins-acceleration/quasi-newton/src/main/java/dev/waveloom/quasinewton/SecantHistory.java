package dev.waveloom.quasinewton;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.FittedRows;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The history of IQN-ILS: differences of r in V and of H(x) in W, pair by pair, and the window that each is from. */
final class SecantHistory implements AutoCloseable {
    /**
     * What is known of a pair.
     *
     * @param window counts only the windows that gave a pair, so that a quiet spell costs no history
     * @param bound no element of its column of W is larger
     */
    private record Pair(long window, double bound) {}

    private final FittedRows rows;
    private final FilteredLeastSquares v;
    private final OutputDifferences w;
    /** Newest first, as V is; W has its newest column last. */
    private final List<Pair> pairs = new ArrayList<>();

    private Layout layout;
    private List<Layout.Block> blocks;
    private double[] lastOutput;
    private double lastOutputNorm;
    private boolean repeatedOutput;
    private long window;

    SecantHistory(Kernel kernel, Layout layout, Filter filter, FittedRows rows) {
        this.rows = rows;
        this.layout = layout;
        this.blocks = rows.blocks(layout);
        this.v = new FilteredLeastSquares(kernel, blocks, filter);
        this.w = new OutputDifferences(kernel, layout.size());
        this.lastOutput = new double[layout.size()];
    }

    Layout layout() {
        return layout;
    }

    /** The blocks of r that V holds. */
    List<Layout.Block> blocks() {
        return blocks;
    }

    boolean isEmpty() {
        return pairs.isEmpty();
    }

    /** Whether the latest iteration had the r and the H(x), and so the x, of the one before. */
    boolean hasRepeatedOutput() {
        return repeatedOutput;
    }

    /** Takes in an iteration, keeping at most so many pairs, and says whether it gave a new one. */
    boolean add(Iteration iteration, int maxPairs) {
        double[] h = iteration.output();
        double norm = Layouts.outputNorm(iteration, layout.blocks());
        boolean added = v.add(h, iteration.input());
        repeatedOutput = !added && Arrays.equals(h, lastOutput);
        if (added) {
            if (pairs.size() == maxPairs) {
                v.remove(maxPairs);
                removeOutput(maxPairs - 1);
            }
            pairs.add(0, new Pair(window, norm + lastOutputNorm));
            int column = w.columns().addColumn();
            w.columns().forEachStrip((from, to) -> {
                Vectors.subtract(h, lastOutput, lastOutput, from, to);
                w.columns().write(column, lastOutput, from, to);
                System.arraycopy(h, from, lastOutput, from, to - from);
            });
        } else {
            Vectors.copy(h, 0, lastOutput, h.length);
        }
        lastOutputNorm = norm;
        return added;
    }

    /** Drops the oldest pairs of the present window, so that at most so many of them stay. */
    void limitWindow(int maxPairs) {
        while (pairs.size() > maxPairs && pairs.get(maxPairs).window() == window) {
            remove(maxPairs);
        }
    }

    FittedRows rows() {
        return rows;
    }

    /**
     * Fills {@code next} with H(x) + Wα for the latest iteration.
     *
     * @param groups the pairs that are fitted together; each group fits only what those before it left of r
     * @return false if no pair passed the filter, or the step would overflow
     */
    boolean step(double[] weights, List<FilteredLeastSquares.Span> groups, double[] next) {
        double[] alpha = v.solveInTurn(groups, weights, this::removeOutput);
        double[] reversed = new double[alpha.length];
        double bound = lastOutputNorm;
        for (int j = 0; j < alpha.length; j++) {
            reversed[alpha.length - 1 - j] = alpha[j];
            bound += Math.abs(alpha[j]) * pairs.get(j).bound();
        }
        if (alpha.length == 0 || !(bound < Double.MAX_VALUE)) {
            return false;
        }
        w.columns().forEachStrip((from, to) -> {
            System.arraycopy(lastOutput, from, next, from, to - from);
            w.columns().addProduct(reversed, next, from, to);
        });
        w.stepped(reversed);
        return true;
    }

    /** Fills {@code next} with x + share · r. */
    void relax(Iteration iteration, double share, double[] next) {
        Vectors.relax(iteration.input(), share, iteration.output(), next);
        w.relaxed(share * Layouts.residualNorm(iteration, layout.blocks()));
    }

    /** Takes note of an iteration that has not converged, before it is added. */
    void checkPrecision(Iteration iteration) {
        w.checkPrecision(Layouts.residualNorm(iteration, layout.blocks()));
    }

    /** Drops all pairs, and starts the window's differences afresh from the latest iteration. */
    void restartFrom(Iteration latest) {
        while (!pairs.isEmpty()) {
            remove(pairs.size() - 1);
        }
        v.endWindow();
        v.add(latest.output(), latest.input());
    }

    /** Ends a window, and keeps the pairs of so many windows, this one included. */
    void endWindow(int windowsKept) {
        v.endWindow();
        w.forgetStep();
        if (!pairs.isEmpty() && pairs.get(0).window() == window) {
            window++;
        }
        while (!pairs.isEmpty() && window - pairs.get(pairs.size() - 1).window() > windowsKept) {
            remove(pairs.size() - 1);
        }
    }

    /** Ends a window, and drops its pairs. */
    void abandonWindow() {
        v.endWindow();
        w.forgetStep();
        while (!pairs.isEmpty() && pairs.get(0).window() == window) {
            remove(0);
        }
    }

    void regrid(Regrid regrid) {
        move(regrid, rows.lastSampleOnly()); // Every grid has the window's end.
    }

    void remesh(Regrid map) {
        move(map, false);
    }

    private void move(Regrid regrid, boolean keepsRows) {
        layout = regrid.to();
        blocks = rows.blocks(layout);
        if (keepsRows) {
            v.relocate(blocks);
        } else {
            double[] whole = new double[layout.size()];
            // V's vectors end with the last fitted field, which need not be the layout's last.
            v.regrid(blocks, (from, to) -> {
                regrid.difference(Arrays.copyOf(from, regrid.from().size()), whole);
                System.arraycopy(whole, 0, to, 0, to.length);
            });
        }
        w.regrid(regrid);
        double[] resampled = new double[layout.size()];
        regrid.values(lastOutput, resampled);
        lastOutput = resampled;
    }

    void save(StateWriter state) {
        v.save(state.child("v"));
        w.save(state.child("w"));
        state.putDoubles(
                "ages",
                pairs.stream()
                        .mapToDouble(pair -> (double) (window - pair.window()))
                        .toArray());
        state.putDoubles("bounds", pairs.stream().mapToDouble(Pair::bound).toArray());
    }

    void load(StateReader state) {
        v.load(state.child("v"));
        w.load(state.child("w"));
        double[] ages = state.getDoubles("ages");
        double[] bounds = state.getDoubles("bounds");
        for (int j = 0; j < ages.length; j++) {
            pairs.add(new Pair(window - (long) ages[j], bounds[j]));
        }
    }

    @Override
    public void close() {
        v.close();
        w.close();
    }

    private void remove(int pair) {
        v.remove(pair);
        removeOutput(pair);
    }

    private void removeOutput(int pair) {
        w.columns().removeColumn(pairs.size() - 1 - pair);
        pairs.remove(pair);
    }

    /** All pairs, as one group. */
    List<FilteredLeastSquares.Span> whole() {
        return List.of(new FilteredLeastSquares.Span(0, pairs.size()));
    }

    /** For each window, the pairs of its update: its own and those of so many windows before it, up to a limit. */
    List<FilteredLeastSquares.Span> updates(int overlap, int maxPairs) {
        List<FilteredLeastSquares.Span> spans = new ArrayList<>();
        for (int first = 0; first < pairs.size(); first++) {
            long own = pairs.get(first).window();
            if (first == 0 || own != pairs.get(first - 1).window()) {
                int end = first;
                while (end < pairs.size()
                        && end - first < maxPairs
                        && own - pairs.get(end).window() <= overlap) {
                    end++;
                }
                spans.add(new FilteredLeastSquares.Span(first, end));
            }
        }
        return spans;
    }
}
