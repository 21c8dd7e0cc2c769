package dev.waveloom.quasinewton.internal;

import dev.waveloom.parallel.internal.Segments;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Columns rounded to single precision, in half the memory. Each strip of a column has an exponent of its own, so no
 * magnitude is out of range. Every operation must therefore act on whole strips.
 */
public final class SinglePrecisionColumns implements ColumnStore {
    /** The typical relative error of a term of a product. */
    private static final double ROUNDING = 6e-8;

    /** The rows of one array. Several to a column let the cores share the page faults of a new one. */
    private static final int PIECE = 64 * STRIP;

    /** A strip is stored with a norm near this, which leaves room for elements 10⁵⁰ times smaller. */
    private static final int STORED_EXPONENT = 60;

    /** Products are summed in single precision too, and indexed as the pieces are, which lets the JIT vectorise them. */
    private static final ThreadLocal<float[]> SUMS = ThreadLocal.withInitial(() -> new float[PIECE]);

    /** An element is its float times its strip's unit, which is a power of two. */
    private record Column(float[][] pieces, double[] units) {}

    private final int rows;
    private final List<Column> columns = new ArrayList<>();
    private final Deque<Column> spare = new ArrayDeque<>();

    public SinglePrecisionColumns(int rows) {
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
        columns.add(spare.isEmpty() ? allocate() : spare.pop());
        return columns.size() - 1;
    }

    @Override
    public void removeColumn(int column) {
        spare.push(columns.remove(column));
    }

    @Override
    public void write(int column, double[] source, int from, int to) {
        checkWholeStrips(from, to);
        for (int start = from; start < to; start += STRIP) {
            int end = Math.min(start + STRIP, to);
            int exponent = Math.max(Math.getExponent(Vectors.norm(source, start, end)) - STORED_EXPONENT, -1022);
            columns.get(column).units[start / STRIP] = Math.scalb(1.0, exponent);
            double factor = Math.scalb(1.0, -exponent);
            float[] piece = piece(column, start);
            int base = start - start % PIECE;
            for (int i = start; i < end; i++) {
                piece[i - base] = (float) (factor * source[i]);
            }
        }
    }

    @Override
    public void read(int column, double[] target, int from, int to) {
        checkWholeStrips(from, to);
        for (int start = from; start < to; start += STRIP) {
            int end = Math.min(start + STRIP, to);
            double unit = unit(column, start);
            float[] piece = piece(column, start);
            int base = start - start % PIECE;
            for (int i = start; i < end; i++) {
                target[i] = unit * piece[i - base];
            }
        }
    }

    @Override
    public void addProduct(double[] c, double[] y, int from, int to) {
        checkWholeStrips(from, to);
        float[] sum = SUMS.get();
        for (int start = from; start < to; start += STRIP) {
            double unit = 0;
            for (int j = 0; j < columns.size(); j++) {
                unit = Math.max(unit, Math.abs(c[j] * unit(j, start)));
            }
            if (unit != 0) {
                int length = Math.min(STRIP, to - start);
                sumStrip(c, unit, sum, start, length);
                add(unit, sum, start % PIECE, y, start, length);
            }
        }
    }

    /** About the norm of the error that rounding has put into Ac. */
    public double productError(double[] c) {
        double error = 0;
        for (int j = 0; j < columns.size(); j++) {
            error += Math.abs(c[j]) * Math.scalb(ROUNDING, STORED_EXPONENT) * Vectors.norm(columns.get(j).units);
        }
        return error;
    }

    @Override
    public void close() {
        columns.clear();
        spare.clear();
    }

    /** A strip of Ac in some unit, at the strip's place in its piece. */
    private void sumStrip(double[] c, double unit, float[] sum, int row, int length) {
        float[] factors = new float[columns.size()];
        for (int j = 0; j < factors.length; j++) {
            factors[j] = (float) (c[j] * unit(j, row) / unit);
        }
        int from = row % PIECE;
        Arrays.fill(sum, from, from + length, 0);
        int j = 0;
        for (; j + 4 <= factors.length; j += 4) {
            addFourColumns(j, factors, row, sum, from, from + length);
        }
        for (; j < factors.length; j++) {
            add(factors[j], piece(j, row), sum, from, from + length);
        }
    }

    private void addFourColumns(int j, float[] c, int row, float[] sum, int from, int to) {
        float[] a0 = piece(j, row);
        float[] a1 = piece(j + 1, row);
        float[] a2 = piece(j + 2, row);
        float[] a3 = piece(j + 3, row);
        float c0 = c[j];
        float c1 = c[j + 1];
        float c2 = c[j + 2];
        float c3 = c[j + 3];
        for (int i = from; i < to; i++) {
            sum[i] += (c0 * a0[i] + c1 * a1[i]) + (c2 * a2[i] + c3 * a3[i]);
        }
    }

    private static void add(float factor, float[] a, float[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * a[i];
        }
    }

    private static void add(double factor, float[] a, int offset, double[] y, int row, int length) {
        for (int i = 0; i < length; i++) {
            y[row + i] += factor * a[offset + i];
        }
    }

    private float[] piece(int column, int row) {
        return columns.get(column).pieces[row / PIECE];
    }

    private double unit(int column, int row) {
        return columns.get(column).units[row / STRIP];
    }

    private Column allocate() {
        float[][] pieces = new float[(rows - 1) / PIECE + 1][];
        Segments.forEach(0, rows, PIECE, (start, end) -> pieces[start / PIECE] = new float[end - start]);
        return new Column(pieces, new double[(rows - 1) / STRIP + 1]);
    }

    private void checkWholeStrips(int from, int to) {
        if (from % STRIP != 0 || (to % STRIP != 0 && to != rows)) {
            throw new IllegalArgumentException("rows " + from + " to " + to + " are not whole strips");
        }
    }
}
