package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Chooses the regularisation by cross-validation: how well would the older pairs have predicted each new pair's Δx
 * from its Δr? The level that has lately done best is used, and what it leaves unexplained sets β.
 */
final class RegularisationSelector {
    private static final List<Regularisation> LEVELS = DoubleStream.of(0, 1)
            .boxed()
            .flatMap(n -> DoubleStream.of(0, 1e-6, 1e-3, 1).mapToObj(d -> new Regularisation(d, n)))
            .toList();

    /** The weight of a test against the one after it. */
    private static final double FORGETTING_FACTOR = 0.7;

    private static final double MIN_MIXING = 0.1;

    /** The places of a pair's two vectors in the history. */
    private static final int DR = 0;

    private static final int DX = 1;

    /** For each level, the fading sum of the logarithms of its squared misses. */
    private double[] scores = new double[LEVELS.size()];

    private double mixing = 1;

    Regularisation regularisation() {
        return LEVELS.get(best());
    }

    /** β: the share to apply of the part of r that the history cannot explain. */
    double mixing() {
        return mixing;
    }

    /** Scores each level on the newest pair. */
    void score(SecantPairs pairs, double[][] gram) {
        int newest = pairs.count() - 1;
        double drSquare = gram[2 * newest][2 * newest];
        double dxSquare = gram[2 * newest + 1][2 * newest + 1];
        SecantPairs.Fit fit = pairs.fit(gram, newest);
        double[] mixings = new double[scores.length];
        for (int level = 0; level < scores.length; level++) {
            double[] alpha = fit.coefficients(gram[2 * newest], LEVELS.get(level));
            // What the old pairs leave of Δr and of Δx, as one combination of the pairs.
            double[] left = new double[newest + 1];
            Arrays.setAll(left, j -> j == newest ? 1 : -alpha[j]);
            double[] drDots = dots(gram, left, DR);
            double[] dxDots = dots(gram, left, DX);
            double rr = combine(drDots, left, DR);
            double rx = combine(dxDots, left, DR);
            double xx = combine(dxDots, left, DX);
            double miss = Math.abs(xx + 2 * mixing * rx + mixing * mixing * rr) + Regularisation.FLOOR * dxSquare;
            double bounded = miss < Double.MAX_VALUE ? Math.max(miss, Double.MIN_NORMAL) : Double.MAX_VALUE;
            scores[level] = FORGETTING_FACTOR * scores[level] + StrictMath.log(bounded);
            mixings[level] = rr > Regularisation.FLOOR * drSquare ? -rx / rr : Double.NaN;
        }
        double fitted = mixings[best()];
        if (!Double.isNaN(fitted)) {
            mixing = Math.max(MIN_MIXING, Math.min(1, fitted));
        }
    }

    void save(StateWriter state) {
        state.putDoubles("scores", scores);
        state.putDouble("mixing", mixing);
    }

    void load(StateReader state) {
        scores = state.getDoubles("scores");
        mixing = state.getDouble("mixing");
    }

    /** The history's dot products with Σ cⱼΔrⱼ or Σ cⱼΔxⱼ. It adds whole rows, which the JIT vectorises. */
    private static double[] dots(double[][] gram, double[] c, int part) {
        double[] dots = new double[gram.length];
        int j = 0;
        for (; j + 1 < c.length; j += 2) {
            addTwo(c[j], gram[2 * j + part], c[j + 1], gram[2 * j + 2 + part], dots);
        }
        if (j < c.length) {
            Vectors.add(c[j], gram[2 * j + part], dots, 0, dots.length);
        }
        return dots;
    }

    private static void addTwo(double a, double[] x, double b, double[] y, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    /** A vector's dot product with Σ cⱼΔrⱼ or Σ cⱼΔxⱼ, from those with the history. */
    private static double combine(double[] dots, double[] c, int part) {
        double sum = 0;
        for (int j = 0; j < c.length; j++) {
            sum += c[j] * dots[2 * j + part];
        }
        return sum;
    }

    private int best() {
        int best = 0;
        for (int level = 1; level < scores.length; level++) {
            best = scores[level] < scores[best] ? level : best;
        }
        return best;
    }
}
