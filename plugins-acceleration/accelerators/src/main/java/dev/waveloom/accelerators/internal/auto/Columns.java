package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.internal.Kernel;
import java.util.List;

/** The storage of a {@link VectorHistory}. Threads may work on different rows of one field at once. */
interface Columns extends AutoCloseable {
    /** From this length of x on, Java's back end stores single precision, whose round-off is a tenth of what the fits resolve. */
    int SINGLE_FROM = 100_000;

    static boolean areSingle(Kernel kernel, Layout layout) {
        return layout.size() >= SINGLE_FROM
                && kernel.name().equals(Kernel.java().name());
    }

    static Columns of(Kernel kernel, Layout layout) {
        return areSingle(kernel, layout) ? new SingleColumns(layout) : new KernelColumns(kernel.matrix(layout.size()));
    }

    /** Appends a vector, and rounds it to what is stored, so that all its products are those of one vector. */
    void append(double[] vector);

    void remove(int column);

    void read(int column, double[] target);

    /** Adds to dots[k · (the number of columns) + j] the product of factor k and column j, over some rows. */
    void addDots(int field, List<double[]> factors, double[] dots, int from, int to);

    /** y += Σ cⱼ · columnⱼ, over some rows. */
    void addProduct(int field, double[] c, double[] y, int from, int to);

    /** Writes the number of columns, each under its index, and whatever else sets the order of a sum. */
    void save(StateWriter state);

    void load(StateReader state);

    @Override
    void close();
}
