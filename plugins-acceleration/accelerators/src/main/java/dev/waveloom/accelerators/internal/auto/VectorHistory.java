package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.Backend;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.TallMatrix;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Vectors, oldest first, with their dot products, so that every fit to them is a small problem.
 *
 * <p>Each field counts in a unit of its own, which makes a force and a displacement comparable and keeps squares from
 * overflowing. The units may change, so the products are kept field by field.
 */
final class VectorHistory implements AutoCloseable {
    private final Kernel kernel;
    private Layout layout;
    private Columns vectors;
    private final double[] units;
    /** For each vector and field, the products with the vectors up to itself, and perhaps room beyond. */
    private final List<double[][]> products = new ArrayList<>();

    VectorHistory(Kernel kernel, Layout layout) {
        this.kernel = kernel;
        this.layout = layout;
        this.vectors = Columns.of(kernel, layout);
        this.units = new double[layout.fields().size()];
        Arrays.fill(units, 1);
    }

    /** The history that {@link #save} wrote, on the same kernel. */
    static VectorHistory load(StateReader state, Context context) {
        Layout layout = Layouts.load(state.child("layout"));
        VectorHistory history = new VectorHistory(Backend.load(state).kernel(layout, context), layout);
        System.arraycopy(state.getDoubles("units"), 0, history.units, 0, history.units.length);
        StateReader columns = state.child("vectors");
        long count = columns.getLong("columns");
        if (history.isSingle() && !state.has("single")) {
            // Stored in double precision, with products that rounding would make wrong.
            for (int j = 0; j < count; j++) {
                history.append(columns.getDoubles(Integer.toString(j)));
            }
            return history;
        }
        history.vectors.load(columns);
        for (int j = 0; j < count; j++) {
            double[][] row = new double[history.units.length][];
            for (int f = 0; f < row.length; f++) {
                row[f] = state.getDoubles("products-" + j + "-" + f);
            }
            history.products.add(row);
        }
        return history;
    }

    /** The shape of the vectors. */
    Layout layout() {
        return layout;
    }

    int size() {
        return products.size();
    }

    /** What a vector of a layout takes to store. */
    long bytes(Layout of) {
        return (long) Math.max(1, of.size()) * (Columns.areSingle(kernel, of) ? Float.BYTES : Double.BYTES);
    }

    /** Sets the units. A field of size zero keeps its unit. */
    void setUnits(FieldNorms sizes) {
        for (int f = 0; f < units.length; f++) {
            double unit = Math.min(sizes.byField()[f], Double.MAX_VALUE);
            if (unit >= Double.MIN_NORMAL && unit != units[f]) {
                double ratio = Math.min(units[f] / unit, Double.MAX_VALUE);
                for (int j = 0; j < size(); j++) {
                    Vectors.scale(ratio, products.get(j)[f], 0, j + 1);
                    Vectors.scale(ratio, products.get(j)[f], 0, j + 1);
                }
                units[f] = unit;
            }
        }
    }

    /** For each field, what its values are multiplied by to count in a multiple of its unit. */
    double[] weights(double multiple) {
        double[] weights = new double[units.length];
        Arrays.setAll(weights, f -> 1 / units[f] / multiple);
        return weights;
    }

    /** The norm, in the present units, of a vector with these norms. */
    double norm(FieldNorms norms) {
        if (units.length == 1) {
            return norms.byField()[0] / units[0];
        }
        double[] scaled = new double[units.length];
        for (int f = 0; f < scaled.length; f++) {
            scaled[f] = norms.byField()[f] / units[f];
        }
        return Vectors.norm(scaled);
    }

    /** The dot product, in the present units, of two vectors that need not be in the history. */
    double dot(double[] a, double[] b) {
        double dot = 0;
        for (int f = 0; f < units.length; f++) {
            double weight = 1 / units[f];
            dot += Segments.sum(start(f), end(f), 1, (from, to, sum) -> sum[0] += weightedDot(weight, a, b, from, to))[
                    0];
        }
        return dot;
    }

    /** The dot products of all vectors with each other. */
    double[][] gram() {
        double[][] gram = new double[size()][size()];
        for (int j = 0; j < gram.length; j++) {
            for (double[] field : products.get(j)) {
                Vectors.add(1, field, gram[j], 0, j + 1);
            }
            for (int i = 0; i < j; i++) {
                gram[i][j] = gram[j][i];
            }
        }
        return gram;
    }

    /** Appends a vector, which may be rounded in place. */
    void append(double[] vector) {
        appendAndMultiply(List.of(vector), List.of());
    }

    /** Appends vectors likewise, and in the same pass over the history finds the dot products of all with a probe. */
    double[] appendAndProbe(List<double[]> added, double[] probe) {
        double[] dots = new double[size() + added.size()];
        if (dots.length > 0) {
            for (double[] field : appendAndMultiply(added, List.of(probe)).get(0)) {
                Vectors.add(1, field, dots, 0, dots.length);
            }
        }
        return dots;
    }

    /** y += Σ cⱼ · vectorⱼ. */
    void addCombination(double[] c, double[] y) {
        for (int f = 0; f < units.length && size() > 0; f++) {
            int field = f;
            Segments.forEach(start(f), end(f), (from, to) -> {
                for (int strip = from; strip < to; strip += TallMatrix.STRIP) {
                    vectors.addProduct(field, c, y, strip, Math.min(strip + TallMatrix.STRIP, to));
                }
            });
        }
    }

    /** Removes the vectors from one index to before another. */
    void remove(int from, int to) {
        for (int j = to - 1; j >= from; j--) {
            vectors.remove(j);
        }
        products.subList(from, to).clear();
        for (int j = from; j < size() && from < to; j++) {
            for (double[] field : products.get(j)) {
                System.arraycopy(field, to, field, from, j + 1 - from);
            }
        }
    }

    /** Resamples the vectors, which are differences, and multiplies them anew. */
    void regrid(Regrid regrid) {
        double[] old = new double[layout.size()];
        layout = regrid.to();
        double[] resampled = new double[layout.size()];
        int count = size();
        products.clear();
        try (Columns before = vectors) {
            vectors = Columns.of(kernel, layout);
            for (int j = 0; j < count; j++) {
                before.read(j, old);
                regrid.difference(old, resampled);
                append(resampled);
            }
        }
    }

    void save(StateWriter state) {
        Backend.save(kernel, state);
        Layouts.save(layout, state.child("layout"));
        state.putDoubles("units", units);
        if (isSingle()) {
            state.putLong("single", 1);
        }
        vectors.save(state.child("vectors"));
        for (int j = 0; j < size(); j++) {
            for (int f = 0; f < units.length; f++) {
                state.putDoubles("products-" + j + "-" + f, Arrays.copyOf(products.get(j)[f], j + 1));
            }
        }
    }

    @Override
    public void close() {
        vectors.close();
    }

    private boolean isSingle() {
        return Columns.areSingle(kernel, layout);
    }

    private int start(int field) {
        return layout.fields().get(field).offset();
    }

    private int end(int field) {
        return start(field) + layout.fields().get(field).size();
    }

    /** Appends vectors, and returns for each probe its products with all vectors, field by field. */
    private List<double[][]> appendAndMultiply(List<double[]> added, List<double[]> probes) {
        List<double[]> factors = new ArrayList<>(added);
        factors.addAll(probes);
        added.forEach(vectors::append);
        int count = size() + added.size();
        double[][][] dots = new double[factors.size()][units.length][];
        for (int f = 0; f < units.length; f++) {
            double[] all = multiplyField(f, factors, count);
            for (int k = 0; k < dots.length; k++) {
                dots[k][f] = Arrays.copyOfRange(all, k * count, (k + 1) * count);
            }
        }
        products.addAll(Arrays.asList(dots).subList(0, added.size()));
        return Arrays.asList(dots).subList(added.size(), dots.length);
    }

    private double[] multiplyField(int f, List<double[]> factors, int count) {
        // Only an extreme unit is worth a scaled copy of each factor.
        double scale = units[f] > 1e-100 && units[f] < 1e100 ? 1 : Vectors.inverseScale(units[f]);
        List<double[]> scaled = new ArrayList<>(factors);
        if (scale != 1) {
            scaled.replaceAll(double[]::clone);
            scaled.forEach(factor -> Vectors.scale(scale, factor, start(f), end(f)));
        }
        double[] dots = Segments.sum(start(f), end(f), factors.size() * count, (from, to, sums) -> {
            for (int strip = from; strip < to; strip += TallMatrix.STRIP) {
                vectors.addDots(f, scaled, sums, strip, Math.min(strip + TallMatrix.STRIP, to));
            }
        });
        Vectors.scale(1 / units[f] / (units[f] * scale), dots, 0, dots.length);
        return dots;
    }

    private static double weightedDot(double weight, double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (weight * a[i]) * (weight * b[i]);
        }
        return sum;
    }
}
