package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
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
    private TallMatrix vectors;
    private final double[] units;
    /** For each vector and field, the products with the vectors up to itself. */
    private final List<double[][]> products = new ArrayList<>();

    VectorHistory(Kernel kernel, Layout layout) {
        this.kernel = kernel;
        this.layout = layout;
        this.vectors = kernel.matrix(layout.size());
        this.units = new double[layout.fields().size()];
        Arrays.fill(units, 1);
    }

    /** The history that {@link #save} wrote, on the same kernel. */
    static VectorHistory load(StateReader state, Context context) {
        Layout layout = Layouts.load(state.child("layout"));
        VectorHistory history = new VectorHistory(Backend.load(state).kernel(layout, context), layout);
        System.arraycopy(state.getDoubles("units"), 0, history.units, 0, history.units.length);
        history.vectors.load(state.child("vectors"));
        for (int j = 0; j < history.vectors.columns(); j++) {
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

    /** Sets the units. A field of size zero keeps its unit. */
    void setUnits(FieldNorms sizes) {
        for (int f = 0; f < units.length; f++) {
            double unit = Math.min(sizes.byField()[f], Double.MAX_VALUE);
            if (unit >= Double.MIN_NORMAL && unit != units[f]) {
                double ratio = Math.min(units[f] / unit, Double.MAX_VALUE);
                for (double[][] row : products) {
                    Vectors.scale(ratio, row[f], 0, row[f].length);
                    Vectors.scale(ratio, row[f], 0, row[f].length);
                }
                units[f] = unit;
            }
        }
    }

    /** The norm, in the present units, of a vector with these norms. */
    double norm(FieldNorms norms) {
        double[] scaled = new double[units.length];
        Arrays.setAll(scaled, f -> norms.byField()[f] / units[f]);
        return Vectors.norm(scaled);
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

    void append(double[] vector) {
        appendAndMultiply(List.of(vector), List.of());
    }

    /** Appends vectors, and in the same pass over the history finds the dot products of all with a probe. */
    double[] appendAndProbe(List<double[]> added, double[] probe) {
        double[] dots = new double[size() + added.size()];
        for (double[] field : appendAndMultiply(added, List.of(probe)).get(0)) {
            Vectors.add(1, field, dots, 0, dots.length);
        }
        return dots;
    }

    /** y += Σ cⱼ · vectorⱼ. */
    void addCombination(double[] c, double[] y) {
        vectors.addProduct(c, y, 0, y.length);
    }

    void removeOldest(int count) {
        for (int j = 0; j < count; j++) {
            vectors.removeColumn(0);
            products.remove(0);
        }
        for (double[][] row : products) {
            Arrays.setAll(row, f -> Arrays.copyOfRange(row[f], count, row[f].length));
        }
    }

    void removeNewest(int count) {
        for (int j = 0; j < count; j++) {
            vectors.removeColumn(size() - 1);
            products.remove(size() - 1);
        }
    }

    /** Resamples the vectors, which are differences, and multiplies them anew. */
    void regrid(Regrid regrid) {
        double[] old = new double[layout.size()];
        layout = regrid.to();
        double[] resampled = new double[layout.size()];
        products.clear();
        try (TallMatrix before = vectors) {
            vectors = kernel.matrix(layout.size());
            for (int j = 0; j < before.columns(); j++) {
                before.read(j, old, 0, old.length);
                regrid.difference(old, resampled);
                append(resampled);
            }
        }
    }

    void save(StateWriter state) {
        Backend.save(kernel, state);
        Layouts.save(layout, state.child("layout"));
        state.putDoubles("units", units);
        vectors.save(state.child("vectors"));
        for (int j = 0; j < size(); j++) {
            for (int f = 0; f < units.length; f++) {
                state.putDoubles("products-" + j + "-" + f, products.get(j)[f]);
            }
        }
    }

    @Override
    public void close() {
        vectors.close();
    }

    /** Appends vectors, and returns for each probe its products with all vectors, field by field. */
    private List<double[][]> appendAndMultiply(List<double[]> added, List<double[]> probes) {
        List<double[]> factors = new ArrayList<>(added);
        factors.addAll(probes);
        for (double[] vector : added) {
            vectors.write(vectors.addColumn(), vector, 0, vector.length);
        }
        double[][][] dots = new double[factors.size()][units.length][vectors.columns()];
        for (int f = 0; f < units.length; f++) {
            multiplyField(f, factors, dots);
        }
        for (int i = 0; i < added.size(); i++) {
            double[][] row = dots[i];
            Arrays.setAll(row, f -> Arrays.copyOf(row[f], size() + 1));
            products.add(row);
        }
        return Arrays.asList(dots).subList(added.size(), dots.length);
    }

    private void multiplyField(int f, List<double[]> factors, double[][][] dots) {
        int start = layout.fields().get(f).offset();
        int end = start + layout.fields().get(f).size();
        // Only an extreme unit is worth a scaled copy of each factor.
        double scale = units[f] > 1e-100 && units[f] < 1e100 ? 1 : Vectors.inverseScale(units[f]);
        List<double[]> scaled = new ArrayList<>(factors);
        if (scale != 1) {
            scaled.replaceAll(double[]::clone);
            scaled.forEach(factor -> Vectors.scale(scale, factor, start, end));
        }
        for (int from = start; from < end; from += TallMatrix.STRIP) {
            for (int i = 0; i < dots.length; i++) {
                vectors.addDots(scaled.get(i), dots[i][f], from, Math.min(from + TallMatrix.STRIP, end));
            }
        }
        for (double[][] row : dots) {
            Vectors.scale(1 / units[f] / (units[f] * scale), row[f], 0, row[f].length);
        }
    }
}
