package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Many small fits w ≈ −Tᵀf at once, each of q features f to n channels w, kept as G = Σ ffᵀ and C = −Σ fwᵀ.
 *
 * <p>Each entry of G, C and T is an array over the fits, so that all loops are long, and the JIT vectorises them.
 */
final class NormalEquations {
    private final int q;
    private final int n;
    private final int fits;

    /** G's lower triangle row by row, and then C row by row. */
    private final double[][] sums;

    private final double[][] matrices;

    NormalEquations(int q, int n, int fits) {
        this.q = q;
        this.n = n;
        this.fits = fits;
        sums = new double[entries(q, n)][fits];
        matrices = new double[q * n][fits];
    }

    /** The number of sums in a fit. */
    static int entries(int q, int n) {
        return lower(q, 0) + q * n;
    }

    /** The place of G's entry a, b among the sums, for b ≤ a. */
    static int lower(int a, int b) {
        return a * (a + 1) / 2 + b;
    }

    /** G's entry a, b in each fit, for b ≤ a. */
    double[] gram(int a, int b) {
        return sums[lower(a, b)];
    }

    double[] cross(int feature, int channel) {
        return sums[lower(q, 0) + feature * n + channel];
    }

    /** An entry of each T, as last solved. */
    double[] matrix(int feature, int channel) {
        return matrices[feature * n + channel];
    }

    double[][] sums() {
        return sums;
    }

    /** The mean of G's diagonal in one fit. */
    double level(int fit) {
        double trace = 0;
        for (int a = 0; a < q; a++) {
            trace += gram(a, a)[fit];
        }
        return trace / q;
    }

    /** Makes the sums those of features and channels that were multiplied by these factors, one for each channel. */
    void rescale(double[] factors) {
        for (int a = 0; a < q; a++) {
            for (int b = 0; b <= a; b++) {
                Vectors.scale(factors[a % n] * factors[b % n], gram(a, b), 0, fits);
            }
            for (int c = 0; c < n; c++) {
                Vectors.scale(factors[a % n] * factors[c], cross(a, c), 0, fits);
            }
        }
    }

    /**
     * Solves (G + λI) T = C + λ · prior by Cholesky's method, with λ = ridge · (the fit's level + floor).
     *
     * @param prior row by row
     * @param factor room for the lower triangle and one more entry
     */
    void solve(double[] prior, double ridge, double floor, double[][] factor) {
        double[] lambda = factor[lower(q, 0)];
        Arrays.fill(lambda, 0, fits, ridge * floor + Double.MIN_NORMAL);
        for (int a = 0; a < q; a++) {
            Vectors.add(ridge / q, gram(a, a), lambda, 0, fits);
        }
        factorise(lambda, factor);
        for (int c = 0; c < n; c++) {
            for (int a = 0; a < q; a++) {
                System.arraycopy(cross(a, c), 0, matrix(a, c), 0, fits);
                Vectors.add(prior[a * n + c], lambda, matrix(a, c), 0, fits);
                for (int k = 0; k < a; k++) {
                    subtractProducts(factor[lower(a, k)], matrix(k, c), matrix(a, c), fits);
                }
                multiply(factor[lower(a, a)], matrix(a, c), fits);
            }
            for (int a = q - 1; a >= 0; a--) {
                for (int k = a + 1; k < q; k++) {
                    subtractProducts(factor[lower(k, a)], matrix(k, c), matrix(a, c), fits);
                }
                multiply(factor[lower(a, a)], matrix(a, c), fits);
            }
        }
    }

    void save(Consumer<double[]> arrays) {
        double[] flat = new double[sums.length * fits];
        for (int e = 0; e < sums.length; e++) {
            System.arraycopy(sums[e], 0, flat, e * fits, fits);
        }
        arrays.accept(flat);
    }

    void load(SavedArrays arrays) {
        double[] flat = arrays.next(sums.length * fits);
        for (int e = 0; e < sums.length; e++) {
            System.arraycopy(flat, e * fits, sums[e], 0, fits);
        }
    }

    /** y −= a · b, element by element. */
    static void subtractProducts(double[] a, double[] b, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] -= a[i] * b[i];
        }
    }

    /** Leaves L below the diagonal, and the reciprocals of its own on it. */
    private void factorise(double[] lambda, double[][] factor) {
        for (int a = 0; a < q; a++) {
            for (int b = 0; b <= a; b++) {
                double[] entry = factor[lower(a, b)];
                System.arraycopy(gram(a, b), 0, entry, 0, fits);
                for (int k = 0; k < b; k++) {
                    subtractProducts(factor[lower(a, k)], factor[lower(b, k)], entry, fits);
                }
                if (b < a) {
                    multiply(factor[lower(b, b)], entry, fits);
                } else {
                    invertRoots(lambda, entry, fits);
                }
            }
        }
    }

    private static void multiply(double[] factors, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] *= factors[i];
        }
    }

    private static void invertRoots(double[] lambda, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = 1 / Math.sqrt(Math.abs(y[i]) + lambda[i]);
        }
    }
}
