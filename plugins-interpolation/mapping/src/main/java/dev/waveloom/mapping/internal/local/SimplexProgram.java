package dev.waveloom.mapping.internal.local;

/**
 * The quadratic program for weights w ≥ 0 that sum to 1 and minimise
 *
 * <pre>
 * |Σᵢ wᵢ gᵢ|² / 2ε + Σᵢ wᵢ cᵢ + μ Σᵢ wᵢ² / 2,
 * </pre>
 *
 * by an active set method. With gᵢ the way from a point to vertex i, the first term makes the weights reproduce the
 * nearest point of the convex hull. With cᵢ the squared distance, the second picks Delaunay's simplex (Rajan 1994). The
 * third shares evenly among simplices that tie, as the two ways to halve a square.
 */
final class SimplexProgram {
    private static final double EPSILON = 1e-7;

    /** A smaller weight is not worth taking a vertex in for. It is above the round-off, which grows as 1/ε. */
    private static final double MIN_WEIGHT = 1e-7;

    private final double[][] g;
    private final double[] c;
    private final double mu;

    private final double[] weights;
    private final int[] support;
    private int count;

    /** The optimum on the support is wᵢ = (λ·(gᵢ − ḡ) − (cᵢ − c̄)) / μ + 1 / count, with means over the support. */
    private final double[] lambda = new double[3];

    private final double[] meanG = new double[3];
    private double meanC;

    /**
     * Solves the program, starting from vertex 0.
     *
     * @param g three rows
     * @param c infinite for a vertex that must have no weight
     */
    SimplexProgram(double[][] g, double[] c, double mu) {
        this.g = g;
        this.c = c;
        this.mu = mu;
        weights = new double[c.length];
        support = new int[c.length];
        weights[0] = 1;
        count = 1;
        solveOnSupport();
        // Round-off could make it cycle; every iterate is a valid set of weights.
        for (int step = 0; step < 3 * c.length && widenSupport(); step++) {
            do {
                solveOnSupport();
            } while (!stepTowardsOptimum());
        }
        Blas.scale(1 / Blas.absoluteSum(weights), weights, 0);
    }

    double[] weights() {
        return weights;
    }

    /** |Σᵢ wᵢ gᵢ|, the distance from the point to the hull. */
    double distance() {
        double x = Blas.dot(g[0], weights, 0);
        double y = Blas.dot(g[1], weights, 0);
        double z = Blas.dot(g[2], weights, 0);
        return Math.sqrt(x * x + y * y + z * z);
    }

    private boolean widenSupport() {
        int best = -1;
        double max = MIN_WEIGHT;
        for (int i = 0; i < c.length; i++) {
            double wanted = optimum(i);
            if (wanted > max && weights[i] == 0) {
                max = wanted;
                best = i;
            }
        }
        if (best >= 0) {
            support[count++] = best;
        }
        return best >= 0;
    }

    /** Goes as far as the weights stay positive, and drops those that reach zero. Tells whether it got there. */
    private boolean stepTowardsOptimum() {
        double step = 1;
        int blocking = -1;
        for (int k = 0; k < count; k++) {
            int i = support[k];
            double wanted = optimum(i);
            if (wanted < 0 && weights[i] / (weights[i] - wanted) < step) {
                step = weights[i] / (weights[i] - wanted);
                blocking = i;
            }
        }
        double[] next = new double[count];
        for (int k = 0; k < count; k++) {
            next[k] = weights[support[k]] + step * (optimum(support[k]) - weights[support[k]]);
        }
        int kept = 0;
        for (int k = 0; k < next.length; k++) {
            int i = support[k];
            weights[i] = i == blocking ? 0 : Math.max(0, next[k]);
            if (weights[i] > 0) {
                support[kept++] = i;
            }
        }
        count = kept;
        return kept == next.length;
    }

    private double optimum(int i) {
        double pull =
                lambda[0] * (g[0][i] - meanG[0]) + lambda[1] * (g[1][i] - meanG[1]) + lambda[2] * (g[2][i] - meanG[2]);
        return (pull - (c[i] - meanC)) / mu + 1.0 / count;
    }

    /** (Σ g̃ g̃ᵀ + ε μ I) λ = Σ g̃ c̃ − μ ḡ, where a tilde marks the difference from the mean. */
    private void solveOnSupport() {
        meanC = mean(c);
        for (int axis = 0; axis < 3; axis++) {
            meanG[axis] = mean(g[axis]);
        }
        double[][] a = new double[3][];
        for (int r = 0; r < 3; r++) {
            a[r] = new double[3];
            a[r][r] = EPSILON * mu;
            lambda[r] = -mu * meanG[r];
            for (int k = 0; k < count; k++) {
                int i = support[k];
                double centred = g[r][i] - meanG[r];
                lambda[r] += centred * (c[i] - meanC);
                for (int s = r; s < 3; s++) {
                    a[r][s] += centred * (g[s][i] - meanG[s]);
                }
            }
        }
        // Elimination of the upper triangle, which needs no pivoting as the matrix is positive definite.
        for (int r = 0; r < 3; r++) {
            for (int s = r + 1; s < 3; s++) {
                double factor = a[r][s] / a[r][r];
                Blas.axpy(-factor, a[r], a[s], s);
                lambda[s] -= factor * lambda[r];
            }
        }
        for (int r = 2; r >= 0; r--) {
            lambda[r] = (lambda[r] - Blas.dot(a[r], lambda, r + 1)) / a[r][r];
        }
    }

    private double mean(double[] values) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += values[support[k]];
        }
        return sum / count;
    }
}
