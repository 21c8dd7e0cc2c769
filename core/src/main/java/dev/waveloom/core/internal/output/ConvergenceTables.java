package dev.waveloom.core.internal.output;

import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;

/** Writes {@code windows.csv} and {@code iterations.csv}. */
public final class ConvergenceTables implements Listener {
    /** Rows of a slow window go out as they come, so that one can watch it; those of a quick one go at its end. */
    private static final long FLUSH_NANOS = 200_000_000;

    private final GrowingFiles files;
    private final GrowingFiles.Rows windows;
    private final GrowingFiles.Rows iterations;
    private long flushed = System.nanoTime();

    public ConvergenceTables(GrowingFiles files) {
        this.files = files;
        this.windows = files.open(ResultFolder.WINDOWS, "window,start,end,iterations,reason,residual\n", "");
        this.iterations = files.open(ResultFolder.ITERATIONS, "window,iteration,field,residual,relative,limit\n", "");
    }

    @Override
    public void iterated(IterationReport iteration) {
        for (IterationReport.Residual residual : iteration.residuals()) {
            StringBuilder row = iterations.row();
            row.append(iteration.window()).append(',').append(iteration.iteration());
            row.append(',').append(GrowingFiles.cell(residual.field()));
            number(row, residual.absolute());
            number(row, residual.relative());
            number(row, residual.limit());
            row.append('\n');
        }
        if (System.nanoTime() - flushed > FLUSH_NANOS) {
            files.flush();
            flushed = System.nanoTime();
        }
    }

    @Override
    public void windowEnded(WindowReport window) {
        StringBuilder row = windows.row().append(window.window());
        number(row, window.start());
        number(row, window.end());
        row.append(',').append(window.iterations()).append(',').append(window.reason());
        number(row, window.residual());
        row.append('\n');
        flushed = System.nanoTime();
    }

    /** A number that is not finite is an empty cell. */
    private static void number(StringBuilder row, double value) {
        row.append(',');
        if (Double.isFinite(value)) {
            row.append(value);
        }
    }
}
