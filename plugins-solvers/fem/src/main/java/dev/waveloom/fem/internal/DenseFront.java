package dev.waveloom.fem.internal;

/**
 * One front of a {@link MultifrontalLu} in the making: a dense matrix whose leading unknowns are eliminated, which
 * leaves their factors and the Schur complement of the rest. Each column is an array of its own, since the JIT compiler
 * vectorises a loop only if all its arrays share one index.
 */
final class DenseFront {
    private final int[] unknowns;
    private final int pivots;
    private final double[][] columns;

    /** The unknown whose equation stands in each row, after pivoting. */
    private final int[] equations;

    DenseFront(int[] unknowns, int pivots) {
        this.unknowns = unknowns;
        this.pivots = pivots;
        this.columns = new double[unknowns.length][unknowns.length];
        this.equations = unknowns.clone();
    }

    void add(int row, int column, double value) {
        columns[column][row] += value;
    }

    /** Gaussian elimination, a column at a time, choosing each pivot among the rows that are complete. */
    FrontFactors eliminate() {
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            applyPivots(column, Math.min(j, pivots));
            if (j < pivots) {
                swapRows(j, largest(column, j));
                double inverse = 1 / column[j];
                for (int i = j + 1; i < column.length; i++) {
                    column[i] *= inverse;
                }
            }
        }
        return new FrontFactors(unknowns, equations, pivots, columns);
    }

    /** Adds the Schur complement to the next front, where unknown u has the index {@code slots[u]}. */
    void addSchurComplementTo(DenseFront parent, int[] slots) {
        for (int j = pivots; j < columns.length; j++) {
            double[] from = columns[j];
            double[] to = parent.columns[slots[unknowns[j]]];
            for (int i = pivots; i < from.length; i++) {
                to[slots[unknowns[i]]] += from[i];
            }
        }
    }

    /** Applies the first {@code count} elimination steps to a column, four to a pass over it. */
    private void applyPivots(double[] x, int count) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            double[] a = columns[k];
            double[] b = columns[k + 1];
            double[] c = columns[k + 2];
            double[] d = columns[k + 3];
            double xa = x[k];
            double xb = x[k + 1] - xa * a[k + 1];
            double xc = x[k + 2] - xa * a[k + 2] - xb * b[k + 2];
            double xd = x[k + 3] - xa * a[k + 3] - xb * b[k + 3] - xc * c[k + 3];
            x[k + 1] = xb;
            x[k + 2] = xc;
            x[k + 3] = xd;
            for (int i = k + 4; i < x.length; i++) {
                x[i] -= (xa * a[i] + xb * b[i]) + (xc * c[i] + xd * d[i]);
            }
        }
        for (; k < count; k++) {
            double[] a = columns[k];
            double xa = x[k];
            for (int i = k + 1; i < x.length; i++) {
                x[i] -= xa * a[i];
            }
        }
    }

    private int largest(double[] column, int from) {
        int row = from;
        for (int i = from + 1; i < pivots; i++) {
            if (Math.abs(column[i]) > Math.abs(column[row])) {
                row = i;
            }
        }
        return row;
    }

    private void swapRows(int a, int b) {
        if (a == b) {
            return;
        }
        for (double[] column : columns) {
            double value = column[a];
            column[a] = column[b];
            column[b] = value;
        }
        int equation = equations[a];
        equations[a] = equations[b];
        equations[b] = equation;
    }
}
