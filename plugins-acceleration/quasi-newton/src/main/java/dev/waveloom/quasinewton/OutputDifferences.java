package dev.waveloom.quasinewton;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.ColumnStore;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.SinglePrecisionColumns;

/**
 * W, which is most of a large run's memory, and is then kept in single precision as long as that does not show.
 *
 * <p>W only forms the step Wα, which shrinks with the residual, and so does its rounding error. That limits not the
 * accuracy, but what one step can gain. Once it may have, W is in double precision for the rest of the run.
 */
final class OutputDifferences implements AutoCloseable {
    /** On linear problems, rounding began to cost iterations where a residual was 50 times a step's error. */
    private static final double MARGIN = 300;

    /** If H magnifies a change of x by more than this, the margin does not cover what it makes of that error. */
    private static final double MAX_GAIN = 100;

    private final Kernel kernel;
    private ColumnStore columns;

    /** The range of ‖r‖ after the latest step in which single precision is harmless. */
    private double minResidual;

    private double maxResidual = Double.POSITIVE_INFINITY;

    OutputDifferences(Kernel kernel, int rows) {
        this.kernel = kernel;
        this.columns = kernel.roundedColumns(rows);
    }

    /** They are valid until another method is called. */
    ColumnStore columns() {
        return columns;
    }

    /** Notes that the next x is H(x) + Wα. */
    void stepped(double[] alpha) {
        minResidual = columns instanceof SinglePrecisionColumns rounded ? MARGIN * rounded.productError(alpha) : 0;
    }

    /** Notes that the next x is a plain step of this length. */
    void relaxed(double distance) {
        maxResidual = MAX_GAIN * distance;
    }

    /** Takes ‖r‖ of an iteration that has not converged. */
    void checkPrecision(double residual) {
        if (columns instanceof SinglePrecisionColumns && (residual < minResidual || residual > maxResidual)) {
            ColumnStore rounded = columns;
            columns = kernel.matrix(rounded.rows());
            rounded.moveTo(columns, (column, copy) -> System.arraycopy(column, 0, copy, 0, copy.length));
        }
        forgetStep();
    }

    void forgetStep() {
        minResidual = 0;
        maxResidual = Double.POSITIVE_INFINITY;
    }

    void regrid(Regrid regrid) {
        ColumnStore old = columns;
        int rows = regrid.to().size();
        columns = old instanceof SinglePrecisionColumns ? kernel.roundedColumns(rows) : kernel.matrix(rows);
        old.moveTo(columns, regrid::difference);
    }

    void save(StateWriter state) {
        columns.save(state);
        if (columns instanceof SinglePrecisionColumns) {
            state.putLong("single", 1);
        }
    }

    void load(StateReader state) {
        int rows = columns.rows();
        columns.close();
        columns = state.has("single") ? new SinglePrecisionColumns(rows) : kernel.matrix(rows);
        columns.load(state);
    }

    @Override
    public void close() {
        columns.close();
    }
}
