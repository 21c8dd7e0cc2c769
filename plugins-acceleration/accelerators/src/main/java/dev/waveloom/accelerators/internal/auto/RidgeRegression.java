package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;

/** Least squares with a penalty on each coefficient, by the normal equations. */
final class RidgeRegression {
    private static final int ATTEMPTS = 4;

    private RidgeRegression() {}

    /** Solves (G + diag(penalties)) c = b for the leading upper triangle of a Gram matrix G; zero if there is no finite solution. */
    static double[] solve(double[][] gram, double[] penalties, double[] b) {
        int n = b.length;
        // Round-off may leave G further from definite than the penalties make up for.
        for (int attempt = 0; attempt < ATTEMPTS && n > 0; attempt++) {
            double[][] factor = new double[n][];
            for (int j = 0; j < n; j++) {
                factor[j] = Arrays.copyOf(gram[j], n);
                factor[j][j] += Math.pow(100, attempt) * penalties[j] + Double.MIN_NORMAL;
            }
            if (Cholesky.factorise(factor)) {
                double[] c = Cholesky.solve(factor, b);
                if (Double.isFinite(Vectors.norm(c))) {
                    return c;
                }
            }
        }
        return new double[n];
    }

    /** aᵀGb, over as many rows and columns as a and b have elements. */
    static double form(double[] a, double[][] gram, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != 0) {
                sum += a[i] * Vectors.dot(gram[i], b, 0, b.length);
            }
        }
        return sum;
    }
}
