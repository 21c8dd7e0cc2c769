package dev.waveloom.report.internal;

import dev.waveloom.report.internal.HtmlTable.Cell;
import dev.waveloom.report.internal.HtmlTable.Style;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.run.RunStatus;
import java.util.List;
import java.util.OptionalDouble;

/** A run's figure as a cell. A run that did not converge shows that, and never a number. */
final class StudyCells {
    private StudyCells() {}

    static Cell plain(ResultRow row, String quantity) {
        if (row.status() != RunStatus.CONVERGED) {
            return new Cell(status(row), row.status() == RunStatus.SKIPPED ? Style.ABSENT : Style.FAILED, "");
        }
        return Cell.number(NumberFormats.of(quantity, row.number(quantity).orElse(Double.NaN)));
    }

    static String status(ResultRow row) {
        return row.status().toString().replace('-', ' ');
    }

    /** In bold if it is the least or the greatest of its column, as in the paper. */
    static Cell withExtremes(ResultRow row, String quantity, List<ResultRow> column) {
        var range = column.stream()
                .flatMapToDouble(other -> other.number(quantity).stream())
                .summaryStatistics();
        double value = row.number(quantity).orElse(Double.NaN);
        boolean extreme = range.getCount() > 2
                && range.getMin() < range.getMax()
                && (value == range.getMin() || value == range.getMax());
        return extreme ? plain(row, quantity).styled(Style.STRONG) : plain(row, quantity);
    }

    /** With the published figure under it, and ours less that. */
    static Cell compared(Cell cell, ResultRow row, String quantity) {
        OptionalDouble published = row.published(quantity);
        OptionalDouble difference = row.difference(quantity);
        if (published.isEmpty()) {
            return cell;
        }
        return cell.withRemark(NumberFormats.of(quantity, published.getAsDouble())
                + (difference.isEmpty() ? "" : "\n" + NumberFormats.signed(quantity, difference.getAsDouble())));
    }

    /** The error, with the observed order under it. */
    static Cell error(ResultRow row) {
        OptionalDouble order = row.number(ResultRow.ORDER);
        return plain(row, ResultRow.ERROR).withRemark(order.isEmpty() ? "" : NumberFormats.fixed(order.getAsDouble()));
    }
}
