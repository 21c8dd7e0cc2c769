package dev.waveloom.core.internal.output;

import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;

/** Writes {@code windows.csv} and {@code iterations.csv}. */
final class ConvergenceTables implements Listener {
    /** Rows of a slow window go out as they come, so that one can watch it; those of a quick one go at its end. */
    private static final long FLUSH_NANOS = 200_000_000;

    // Columns are only ever added at the end, so that a resumed run can go on with a table that has fewer.
    private static final String WINDOW_COLUMNS =
            "window,start,end,iterations,reason,residual,relative-residual,estimated-relative-error";
    private static final String ITERATION_COLUMNS = "window,iteration,field,residual,relative,limit,absolute-residual,"
            + "relative-residual,estimated-absolute-error,estimated-relative-error";

    /** A table with as many columns as its file's header has. */
    private record Table(GrowingFiles.Rows rows, int columns) {
        static Table open(GrowingFiles files, String name, String columns) {
            GrowingFiles.Rows rows = files.open(name, columns + "\n", "");
            return new Table(rows, (rows.isNew() ? columns : rows.firstLine()).split(",", -1).length);
        }

        /** A number that is not finite is an empty cell. */
        void add(Object... cells) {
            StringBuilder row = rows.row();
            for (int c = 0; c < Math.min(columns, cells.length); c++) {
                row.append(c == 0 ? "" : ",");
                if (!(cells[c] instanceof Double number)) {
                    row.append(cells[c]);
                } else if (Double.isFinite(number)) {
                    row.append(number.doubleValue());
                }
            }
            row.append('\n');
        }
    }

    private final GrowingFiles files;
    private final Table windows;
    private final Table iterations;
    private long flushed = System.nanoTime();

    ConvergenceTables(GrowingFiles files) {
        this.files = files;
        this.windows = Table.open(files, ResultFileNames.WINDOWS, WINDOW_COLUMNS);
        this.iterations = Table.open(files, ResultFileNames.ITERATIONS, ITERATION_COLUMNS);
    }

    @Override
    public void iterated(IterationReport iteration) {
        for (IterationReport.Residual residual : iteration.residuals()) {
            String absolute = text(residual.absolute());
            String relative = text(residual.relative());
            iterations.add(
                    iteration.window(),
                    iteration.iteration(),
                    cell(residual.field()),
                    absolute,
                    relative,
                    residual.limit(),
                    absolute,
                    relative,
                    residual.absoluteError(),
                    residual.relativeError());
        }
        if (System.nanoTime() - flushed > FLUSH_NANOS) {
            files.flush();
            flushed = System.nanoTime();
        }
    }

    @Override
    public void windowEnded(WindowReport window) {
        String residual = text(window.residual());
        windows.add(
                window.window(),
                window.start(),
                window.end(),
                window.iterations(),
                window.reason(),
                residual,
                residual,
                window.error());
        flushed = System.nanoTime();
    }

    /** For a number that stands in two columns, since formatting takes most of a row's time. */
    private static String text(double number) {
        return Double.isFinite(number) ? Double.toString(number) : "";
    }

    /** Text as a CSV cell, which a spreadsheet will not take for a formula. */
    private static String cell(String text) {
        String inert = "=+-@".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        return inert.contains(",") || inert.contains("\"") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
