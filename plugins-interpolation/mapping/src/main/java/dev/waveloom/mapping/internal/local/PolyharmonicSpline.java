package dev.waveloom.mapping.internal.local;

/**
 * Interpolation on a stencil by Σⱼ cⱼ |y − xⱼ|³ plus a polynomial, as the weight of each vertex at a point y.
 *
 * <p>The saddle point system is solved in the null space of the polynomials, at a third of the cost of its LU
 * factorisation. Each function ℓ of the Newton basis, with its pivot vertex p, is removed from the kernel by
 *
 * <pre>
 * K(x, y) ← K(x, y) − ℓ(x) v(y) − v(x) ℓ(y),    v(x) = K(p, x) − K(p, p) ℓ(x) / 2.
 * </pre>
 *
 * What remains is positive definite on the other vertices, whose weights follow by Cholesky's method. The pivots'
 * weights then make the polynomials exact.
 */
final class PolyharmonicSpline {
    /** The smallest pivot that round-off leaves some digits of, with edges of unit length. */
    private static final double MIN_PIVOT = 1e-10;

    private final NewtonBasis basis;
    private final int rank;

    /** An upper triangle in the order of pivoting: first the rows v, with K(p, p) on the diagonal, then Cholesky's. */
    private final double[][] rows;

    private final boolean regular;

    PolyharmonicSpline(double[][] points, NewtonBasis basis, int degree) {
        this.basis = basis;
        this.rank = basis.rank(degree);
        this.rows = kernel(points, basis.order());
        for (int k = 0; k < rank; k++) {
            removeFunction(k);
        }
        regular = factorise();
    }

    /** False if round-off cannot tell two vertices apart. It then has no weights. */
    boolean isRegular() {
        return regular;
    }

    /**
     * The weights at a point, in the stencil's order.
     *
     * @param squaredDistances from the point to each vertex
     * @param functions the Newton basis at the point
     */
    double[] weights(double[] squaredDistances, double[] functions) {
        int[] order = basis.order();
        double[] w = new double[order.length];
        for (int i = 0; i < w.length; i++) {
            w[i] = cube(squaredDistances[order[i]]);
        }
        for (int k = 0; k < rank; k++) {
            Blas.axpy(rows[k][k] * functions[k] / 2 - w[k], basis.function(k), w, k + 1);
            Blas.axpy(-functions[k], rows[k], w, k + 1);
        }
        for (int k = rank; k < w.length; k++) {
            w[k] /= rows[k][k];
            Blas.axpy(-w[k], rows[k], w, k + 1);
        }
        for (int k = w.length - 1; k >= rank; k--) {
            w[k] = (w[k] - Blas.dot(rows[k], w, k + 1)) / rows[k][k];
        }
        double[] weights = new double[w.length];
        for (int k = rank - 1; k >= 0; k--) {
            w[k] = functions[k] - Blas.dot(basis.function(k), w, k + 1);
        }
        for (int i = 0; i < w.length; i++) {
            weights[order[i]] = w[i];
        }
        return weights;
    }

    private void removeFunction(int k) {
        double[] l = basis.function(k);
        double[] v = rows[k];
        Blas.axpy(-v[k] / 2, l, v, k + 1);
        for (int i = k + 1; i < rows.length; i++) {
            double[] row = rows[i];
            double li = l[i];
            double vi = v[i];
            for (int j = i; j < row.length; j++) {
                row[j] -= li * v[j] + vi * l[j];
            }
        }
    }

    private boolean factorise() {
        for (int k = rank; k < rows.length; k++) {
            if (!(rows[k][k] > MIN_PIVOT)) {
                return false;
            }
            Blas.scale(1 / Math.sqrt(rows[k][k]), rows[k], k);
            for (int i = k + 1; i < rows.length; i++) {
                Blas.axpy(-rows[k][i], rows[k], rows[i], i);
            }
        }
        return true;
    }

    private static double[][] kernel(double[][] points, int[] order) {
        int size = order.length;
        double[][] sorted = {new double[size], new double[size], new double[size]};
        for (int k = 0; k < points.length; k++) {
            for (int i = 0; i < size; i++) {
                sorted[k][i] = points[k][order[i]];
            }
        }
        double[] x = sorted[0];
        double[] y = sorted[1];
        double[] z = sorted[2];
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] row = new double[size];
            for (int j = i + 1; j < size; j++) {
                row[j] = cube(
                        (x[j] - x[i]) * (x[j] - x[i]) + (y[j] - y[i]) * (y[j] - y[i]) + (z[j] - z[i]) * (z[j] - z[i]));
            }
            rows[i] = row;
        }
        return rows;
    }

    private static double cube(double squaredDistance) {
        return squaredDistance * Math.sqrt(squaredDistance);
    }
}
