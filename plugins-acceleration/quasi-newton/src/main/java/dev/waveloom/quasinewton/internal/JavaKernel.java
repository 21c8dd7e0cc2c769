package dev.waveloom.quasinewton.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Tall matrices as one array a column.
 *
 * <p>Every loop indexes all its arrays alike, which the JIT needs in order to vectorise it, and takes four columns at a
 * time, which spares loads and keeps four streams from memory in flight.
 */
final class JavaKernel implements Kernel {
    /** With fewer rows, rounding would save too little memory to matter. */
    private static final int MIN_ROUNDED_ROWS = 500_000;

    @Override
    public String name() {
        return "java";
    }

    @Override
    public TallMatrix matrix(int rows) {
        return new Matrix(rows);
    }

    @Override
    public ColumnStore roundedColumns(int rows) {
        return rows < MIN_ROUNDED_ROWS ? matrix(rows) : new SinglePrecisionColumns(rows);
    }

    private static final class Matrix implements TallMatrix {
        private final int rows;
        private final List<double[]> columns = new ArrayList<>();
        private final Deque<double[]> spare = new ArrayDeque<>();

        Matrix(int rows) {
            this.rows = rows;
        }

        @Override
        public int rows() {
            return rows;
        }

        @Override
        public int columns() {
            return columns.size();
        }

        @Override
        public int addColumn() {
            columns.add(spare.isEmpty() ? new double[rows] : spare.pop());
            return columns.size() - 1;
        }

        @Override
        public void removeColumn(int column) {
            spare.push(columns.remove(column));
        }

        @Override
        public void write(int column, double[] source, int from, int to) {
            System.arraycopy(source, from, columns.get(column), from, to - from);
        }

        @Override
        public void read(int column, double[] target, int from, int to) {
            System.arraycopy(columns.get(column), from, target, from, to - from);
        }

        @Override
        public void addDots(double[] v, double[] dots, int from, int to) {
            for (int start = from; start < to; start += STRIP) {
                int end = Math.min(start + STRIP, to);
                int j = 0;
                for (; j + 4 <= columns.size(); j += 4) {
                    addFourDots(j, v, dots, start, end);
                }
                for (; j < columns.size(); j++) {
                    dots[j] += Vectors.dot(columns.get(j), v, start, end);
                }
            }
        }

        @Override
        public void addProduct(double[] c, double[] y, int from, int to) {
            for (int start = from; start < to; start += STRIP) {
                int end = Math.min(start + STRIP, to);
                int j = 0;
                for (; j + 4 <= columns.size(); j += 4) {
                    addFourColumns(j, c, y, start, end);
                }
                for (; j < columns.size(); j++) {
                    Vectors.add(c[j], columns.get(j), y, start, end);
                }
            }
        }

        @Override
        public void addOuterProduct(double[] y, double[] c, int from, int to) {
            for (int j = 0; j < columns.size(); j++) {
                Vectors.add(c[j], y, columns.get(j), from, to);
            }
        }

        @Override
        public void close() {
            columns.clear();
            spare.clear();
        }

        private void addFourDots(int j, double[] v, double[] dots, int from, int to) {
            double[] a0 = columns.get(j);
            double[] a1 = columns.get(j + 1);
            double[] a2 = columns.get(j + 2);
            double[] a3 = columns.get(j + 3);
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int i = from;
            // The JIT may not reorder a sum, so two rows a step halve the chain of dependent additions.
            for (; i < to - 1; i += 2) {
                double first = v[i];
                double second = v[i + 1];
                s0 += a0[i] * first + a0[i + 1] * second;
                s1 += a1[i] * first + a1[i + 1] * second;
                s2 += a2[i] * first + a2[i + 1] * second;
                s3 += a3[i] * first + a3[i + 1] * second;
            }
            if (i < to) {
                s0 += a0[i] * v[i];
                s1 += a1[i] * v[i];
                s2 += a2[i] * v[i];
                s3 += a3[i] * v[i];
            }
            dots[j] += s0;
            dots[j + 1] += s1;
            dots[j + 2] += s2;
            dots[j + 3] += s3;
        }

        private void addFourColumns(int j, double[] c, double[] y, int from, int to) {
            double[] a0 = columns.get(j);
            double[] a1 = columns.get(j + 1);
            double[] a2 = columns.get(j + 2);
            double[] a3 = columns.get(j + 3);
            double c0 = c[j];
            double c1 = c[j + 1];
            double c2 = c[j + 2];
            double c3 = c[j + 3];
            for (int i = from; i < to; i++) {
                y[i] += c0 * a0[i] + c1 * a1[i] + c2 * a2[i] + c3 * a3[i];
            }
        }
    }
}
