package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.quasinewton.internal.TallMatrix;
import java.util.List;

/** Columns in double precision, in a back end's matrix. */
record KernelColumns(TallMatrix matrix) implements Columns {
    @Override
    public void append(double[] vector) {
        matrix.write(matrix.addColumn(), vector, 0, vector.length);
    }

    @Override
    public void remove(int column) {
        matrix.removeColumn(column);
    }

    @Override
    public void read(int column, double[] target) {
        matrix.read(column, target, 0, target.length);
    }

    @Override
    public void addDots(int field, List<double[]> factors, double[] dots, int from, int to) {
        double[] row = new double[matrix.columns()];
        for (int k = 0; k < factors.size(); k++) {
            System.arraycopy(dots, k * row.length, row, 0, row.length);
            matrix.addDots(factors.get(k), row, from, to);
            System.arraycopy(row, 0, dots, k * row.length, row.length);
        }
    }

    @Override
    public void addProduct(int field, double[] c, double[] y, int from, int to) {
        matrix.addProduct(c, y, from, to);
    }

    @Override
    public void save(StateWriter state) {
        matrix.save(state);
    }

    @Override
    public void load(StateReader state) {
        matrix.load(state);
    }

    @Override
    public void close() {
        matrix.close();
    }
}
