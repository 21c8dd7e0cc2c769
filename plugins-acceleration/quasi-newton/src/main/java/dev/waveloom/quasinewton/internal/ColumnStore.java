package dev.waveloom.quasinewton.internal;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.parallel.internal.Segments;
import java.util.function.BiConsumer;

/**
 * A matrix A of many rows and few columns, whose storage is allocated as columns are added and then reused.
 *
 * <p>Each operation acts on the rows {@code from} (inclusive) to {@code to} (exclusive), and on the elements of the
 * tall array with the same indices. A caller that makes several operations on one {@link #STRIP} before going on to the
 * next reads main memory only once. Threads may work on different strips at once, while no column is added or
 * removed. Results depend on the calls so far alone, and a store that loads another's state goes on as that one would.
 */
public interface ColumnStore extends AutoCloseable {
    /** The number of rows that it pays to work on at a time. */
    int STRIP = 2048;

    /** The number of rows that it pays to hand to a thread at a time. */
    int SEGMENT = 4 * STRIP;

    /** Work on the rows from one, inclusive, to another, exclusive. */
    interface Strip {
        void run(int from, int to);
    }

    /** The number of rows that suits this store best: a multiple of {@link #STRIP} that divides {@link #SEGMENT}. */
    default int strip() {
        return STRIP;
    }

    /** Runs a body for each of its strips, on several cores. */
    default void forEachStrip(Strip body) {
        Segments.forEach(0, rows(), SEGMENT, (start, end) -> {
            for (int from = start; from < end; from += strip()) {
                body.run(from, Math.min(from + strip(), end));
            }
        });
    }

    /** The number of rows. */
    int rows();

    /** The number of columns. */
    int columns();

    /** Adds a last column of undefined content, and returns its index. */
    int addColumn();

    /** Removes a column; those after it move up. */
    void removeColumn(int column);

    /** Copies from the array into a column. */
    void write(int column, double[] source, int from, int to);

    /** Copies from a column into the array. */
    void read(int column, double[] target, int from, int to);

    /** y += Ac. */
    void addProduct(double[] c, double[] y, int from, int to);

    /** Frees the storage. */
    @Override
    void close();

    /** Removes all columns, and keeps their storage. */
    default void clear() {
        while (columns() > 0) {
            removeColumn(columns() - 1);
        }
    }

    /** Appends the image of each column under a map from (column, image) to another matrix, and closes this one. */
    default void moveTo(ColumnStore target, BiConsumer<double[], double[]> map) {
        double[] column = new double[rows()];
        double[] image = new double[target.rows()];
        for (int j = 0; j < columns(); j++) {
            read(j, column, 0, column.length);
            map.accept(column, image);
            target.write(target.addColumn(), image, 0, image.length);
        }
        close();
    }

    /** Writes the columns for a restart. */
    default void save(StateWriter state) {
        state.putLong("columns", columns());
        double[] column = new double[rows()];
        for (int j = 0; j < columns(); j++) {
            read(j, column, 0, column.length);
            state.putDoubles(Integer.toString(j), column);
        }
    }

    /** Appends the columns that {@link #save} wrote. */
    default void load(StateReader state) {
        for (int j = 0; j < state.getLong("columns"); j++) {
            write(addColumn(), state.getDoubles(Integer.toString(j)), 0, rows());
        }
    }
}
