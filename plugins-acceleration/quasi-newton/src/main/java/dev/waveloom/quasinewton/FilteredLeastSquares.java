package dev.waveloom.quasinewton;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the α that minimises ‖D(Vα + r)‖₂, where r is the latest residual, the columns of V are differences of
 * successive residuals, newest first, and D weights each block.
 *
 * <p>Each block has an orthonormal basis of its own, in which every vector is a few coordinates. Weighting, filtering
 * and solving act on those, and give what a QR decomposition of DV from scratch would. So with m rows and k columns an
 * iteration costs O(mk), not O(mk²), although the weights change each time.
 */
public final class FilteredLeastSquares implements AutoCloseable {
    /** Unused directions are dropped this many at a time, to share one pass over a basis. */
    private static final int SPARE_DIRECTIONS = 8;

    /** A difference below this share of the residual is round-off. */
    private static final double ROUND_OFF = 1e-14;

    /** The columns {@code from} (inclusive) to {@code to} (exclusive). */
    record Span(int from, int to) {}

    private final Kernel kernel;
    private final Filter filter;
    private List<Layout.Block> blocks;
    private List<OrthogonalBasis> bases;
    private double[] work;

    // A vector is an array of coordinates for each block.
    private final List<double[][]> columns = new ArrayList<>();
    private double @Nullable [][] residual;

    FilteredLeastSquares(Kernel kernel, List<Layout.Block> blocks, Filter filter) {
        this.kernel = kernel;
        this.filter = filter;
        this.blocks = List.copyOf(blocks);
        this.bases = emptyBases(blocks);
        this.work = new double[largest(blocks)];
    }

    /** A problem with no column yet, whose rows are the given blocks of a residual. */
    public static FilteredLeastSquares of(List<Layout.Block> blocks, Filter filter) {
        return new FilteredLeastSquares(Kernel.java(), blocks, filter);
    }

    /** The number of columns of V. */
    public int columns() {
        return columns.size();
    }

    /**
     * Makes r the latest residual, and its difference from the one before the first column of V.
     *
     * @return false if there is no new column, because r is the first of its window or equals the one before
     */
    public boolean add(double[] r) {
        return add(stretchesOf(r));
    }

    /** The same for r = h − x, of which only the blocks that count are formed. */
    boolean add(double[] h, double[] x) {
        return add(offset -> (r, from, to) -> {
            for (int i = from; i < to; i++) {
                r[i] = h[offset + i] - x[offset + i];
            }
        });
    }

    private boolean add(IntFunction<OrthogonalBasis.Source> r) {
        dropUnusedDirections();
        double[][] previous = residual;
        double[][] latest = include(r, blocks, bases);
        residual = latest;
        if (previous == null) {
            return false;
        }
        double[][] difference = new double[latest.length][];
        boolean changed = false;
        for (int b = 0; b < latest.length; b++) {
            double[] d = Arrays.copyOf(latest[b], bases.get(b).rank());
            Vectors.add(-1, previous[b], d, 0, previous[b].length);
            boolean significant = Vectors.norm(d) > ROUND_OFF * Vectors.norm(latest[b]);
            difference[b] = significant ? d : new double[0];
            changed |= significant;
        }
        if (changed) {
            columns.add(0, difference);
        }
        return changed;
    }

    /** Forgets the latest residual, so that no difference spans two windows. */
    public void endWindow() {
        residual = null;
    }

    /** Removes a column of V; the older ones move up. */
    public void remove(int column) {
        columns.remove(column);
    }

    /**
     * Filters V, and solves for the latest residual.
     *
     * @param weights one for each block
     * @param dropped is told of each column that the filter removes, from the last to the first
     * @return a coefficient for each column that is left
     */
    public double[] solve(double[] weights, IntConsumer dropped) {
        return solveInTurn(new int[] {columns.size()}, weights, dropped);
    }

    /** As {@link #solve}, for successive groups of columns: each is filtered alone, and fits what those before left. */
    double[] solveInTurn(int[] groupSizes, double[] weights, IntConsumer dropped) {
        List<Span> groups = new ArrayList<>();
        int first = 0;
        for (int size : groupSizes) {
            groups.add(new Span(first, first + size));
            first += size;
        }
        return solveInTurn(groups, weights, dropped);
    }

    /** The same for groups that may overlap. A column stays if some group keeps it. */
    double[] solveInTurn(List<Span> groups, double[] weights, IntConsumer dropped) {
        if (residual == null) {
            throw new IllegalStateException("add a residual of this window before solving");
        }
        double[] rest = stack(residual, weights);
        double[] sums = new double[columns.size()];
        boolean[] kept = new boolean[columns.size()];
        for (Span span : groups) {
            List<double[]> group = new ArrayList<>();
            for (double[][] column : columns.subList(span.from, span.to)) {
                group.add(stack(column, weights));
            }
            FilteredQr qr = new FilteredQr(group, filter);
            double[] coefficients = qr.minimise(rest);
            int used = 0;
            for (int j = span.from; j < span.to; j++) {
                if (qr.kept(j - span.from)) {
                    sums[j] += coefficients[used++];
                    kept[j] = true;
                }
            }
        }
        double[] alpha = IntStream.range(0, kept.length)
                .filter(j -> kept[j])
                .mapToDouble(j -> sums[j])
                .toArray();
        for (int j = kept.length - 1; j >= 0; j--) {
            if (!kept[j]) {
                columns.remove(j);
                dropped.accept(j);
            }
        }
        return alpha;
    }

    /**
     * Carries V and the latest residual over to other blocks. The bases are rebuilt, at O(mk²).
     *
     * @param map from a vector that ends with the last of the old blocks, to one that ends with the last of the new
     */
    public void regrid(List<Layout.Block> newBlocks, BiConsumer<double[], double[]> map) {
        double[] old = new double[end(blocks)];
        double[] resampled = new double[end(newBlocks)];
        List<OrthogonalBasis> newBases = emptyBases(newBlocks);
        work = new double[Math.max(work.length, largest(newBlocks))];
        for (double[][] vector : vectors()) {
            for (int b = 0; b < blocks.size(); b++) {
                bases.get(b).expand(vector[b], work);
                System.arraycopy(
                        work, 0, old, blocks.get(b).offset(), blocks.get(b).size());
            }
            map.accept(old, resampled);
            double[][] moved = include(stretchesOf(resampled), newBlocks, newBases);
            if (vector == residual) {
                residual = moved;
            } else {
                columns.set(columns.indexOf(vector), moved);
            }
        }
        close();
        blocks = List.copyOf(newBlocks);
        bases = newBases;
    }

    /** Takes the same rows from other places in the residual. */
    void relocate(List<Layout.Block> newBlocks) {
        blocks = List.copyOf(newBlocks);
    }

    /** Writes V for a restart, between two windows. */
    public void save(StateWriter state) {
        state.putLong("columns", columns.size());
        for (int b = 0; b < bases.size(); b++) {
            StateWriter block = state.child("block-" + b);
            bases.get(b).save(block);
            for (int j = 0; j < columns.size(); j++) {
                block.putDoubles("column-" + j, columns.get(j)[b]);
            }
        }
    }

    /** Takes on a saved V, in a new instance with the same blocks. */
    public void load(StateReader state) {
        for (int j = 0; j < state.getLong("columns"); j++) {
            columns.add(new double[bases.size()][]);
        }
        for (int b = 0; b < bases.size(); b++) {
            StateReader block = state.child("block-" + b);
            bases.get(b).load(block);
            for (int j = 0; j < columns.size(); j++) {
                columns.get(j)[b] = block.getDoubles("column-" + j);
            }
        }
    }

    /** Frees the bases. */
    @Override
    public void close() {
        bases.forEach(OrthogonalBasis::close);
    }

    /** The block of a vector that begins at each offset. */
    private static IntFunction<OrthogonalBasis.Source> stretchesOf(double[] vector) {
        return offset -> (block, from, to) -> System.arraycopy(vector, offset + from, block, from, to - from);
    }

    private double[][] include(
            IntFunction<OrthogonalBasis.Source> vector, List<Layout.Block> where, List<OrthogonalBasis> into) {
        double[][] coordinates = new double[where.size()][];
        for (int b = 0; b < coordinates.length; b++) {
            coordinates[b] = into.get(b).include(vector.apply(where.get(b).offset()), work);
        }
        return coordinates;
    }

    private void dropUnusedDirections() {
        int used = columns.size() + (residual == null ? 0 : 1);
        for (int b = 0; b < bases.size(); b++) {
            OrthogonalBasis basis = bases.get(b);
            if (used == 0) {
                basis.clear();
            } else if (basis.rank() >= used + SPARE_DIRECTIONS) {
                List<double[][]> vectors = vectors();
                List<double[]> coordinates = new ArrayList<>();
                for (double[][] vector : vectors) {
                    coordinates.add(vector[b]);
                }
                List<double[]> shrunk = basis.shrinkTo(coordinates, work);
                for (int j = 0; j < used; j++) {
                    vectors.get(j)[b] = shrunk.get(j);
                }
            }
        }
    }

    private List<double[][]> vectors() {
        List<double[][]> vectors = new ArrayList<>(columns);
        if (residual != null) {
            vectors.add(residual);
        }
        return vectors;
    }

    /** The weighted coordinates of all blocks, one below the other. */
    private double[] stack(double[][] vector, double[] weights) {
        int length = 0;
        for (OrthogonalBasis basis : bases) {
            length += basis.rank();
        }
        double[] stacked = new double[length];
        int offset = 0;
        for (int b = 0; b < vector.length; b++) {
            for (int i = 0; i < vector[b].length; i++) {
                stacked[offset + i] = weights[b] * vector[b][i];
            }
            offset += bases.get(b).rank();
        }
        return stacked;
    }

    private List<OrthogonalBasis> emptyBases(List<Layout.Block> where) {
        return where.stream()
                .map(block -> new OrthogonalBasis(kernel.matrix(block.size())))
                .toList();
    }

    private static int largest(List<Layout.Block> where) {
        return where.stream().mapToInt(Layout.Block::size).max().orElse(0);
    }

    private static int end(List<Layout.Block> where) {
        return where.stream()
                .mapToInt(block -> block.offset() + block.size())
                .max()
                .orElse(0);
    }
}
