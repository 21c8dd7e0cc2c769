package dev.waveloom.mapping.internal.rbf;

/** Operations on matrix rows, as loops that the JIT compiler vectorises. Each acts from a given column to the end. */
final class RowOperations {
    private RowOperations() {}

    /** Subtracts Σₖ factors[k] · rows[k] for first ≤ k < end, four rows in a pass. */
    static void subtract(double[] factors, double[][] rows, int first, int end, double[] target, int from) {
        int k = first;
        for (; k + 4 <= end; k += 4) {
            double a = factors[k];
            double b = factors[k + 1];
            double c = factors[k + 2];
            double d = factors[k + 3];
            double[] p = rows[k];
            double[] q = rows[k + 1];
            double[] r = rows[k + 2];
            double[] s = rows[k + 3];
            for (int i = from; i < target.length; i++) {
                target[i] -= (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            }
        }
        for (; k < end; k++) {
            double factor = factors[k];
            double[] row = rows[k];
            for (int i = from; i < target.length; i++) {
                target[i] -= factor * row[i];
            }
        }
    }

    static void scale(double factor, double[] target, int from) {
        for (int i = from; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    /** Swaps two columns of the first so many rows. */
    static void swapColumns(double[][] rows, int count, int i, int j) {
        for (int k = 0; k < count; k++) {
            double value = rows[k][i];
            rows[k][i] = rows[k][j];
            rows[k][j] = value;
        }
    }
}
