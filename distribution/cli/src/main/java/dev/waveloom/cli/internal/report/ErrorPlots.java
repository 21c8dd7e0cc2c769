package dev.waveloom.cli.internal.report;

import com.google.common.math.Quantiles;
import dev.waveloom.cli.internal.report.Curves.Curve;
import dev.waveloom.cli.internal.report.Plot.Axis;
import dev.waveloom.cli.internal.report.Plot.Point;
import dev.waveloom.cli.internal.report.Plot.Scale;
import dev.waveloom.cli.internal.study.results.Design;
import dev.waveloom.cli.internal.study.results.Row;
import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/** The plots of a study with an {@code [order]} table. */
final class ErrorPlots {
    private static final Axis ERROR = new Axis("error", Scale.LOG);

    /** The factor by which a guide lies below its curves. */
    private static final double CLEARANCE = 1.8;

    private final Design.Order order;
    private final List<Curves> groups;

    ErrorPlots(StudyResults results, Design.Order order) {
        this.order = order;
        this.groups = order.axis().map(axis -> Curves.along(axis, results)).orElseGet(() -> byVariant(results));
    }

    /** Error against the axis. A legend names each curve's median order, which a stall at round-off hardly moves. */
    List<Plot> convergence() {
        return order.axis().stream()
                .flatMap(axis -> groups.stream().map(group -> convergence(axis, group)))
                .toList();
    }

    /** Error against iterations, which any machine repeats, and against wall time, which none does. */
    List<Plot> cost() {
        List<Plot> plots = new ArrayList<>();
        for (Curves group : groups) {
            plots.add(cost("Error against iterations", "iterations.total", group));
            plots.add(cost("Error against wall time", "seconds.total", group));
        }
        return plots;
    }

    private Plot convergence(String axis, Curves group) {
        Plot plot = new Plot(
                "Error against " + Labels.of(axis) + group.subtitle(), new Axis(Labels.of(axis), Scale.LOG), ERROR);
        SortedMap<Double, List<Point>> byOrder = new TreeMap<>();
        for (Curve curve : group.curves()) {
            List<Point> points = curve.points(Curves.valueOf(axis), Row.ERROR);
            OptionalDouble median = medianOrder(curve);
            String observed = median.isEmpty() ? "" : String.format(Locale.ROOT, " (order %.1f)", median.getAsDouble());
            plot.line(curve.name() + observed.replace("-0.0", "0.0"), points);
            double rounded = Math.rint(median.orElse(0));
            if (rounded >= 1) {
                byOrder.computeIfAbsent(rounded, any -> new ArrayList<>()).addAll(points);
            }
        }
        byOrder.forEach((power, points) -> guide(plot, power, points));
        return plot;
    }

    /** A line of a whole order, just below all of some points. */
    private void guide(Plot plot, double power, List<Point> points) {
        double slope = order.counts() ? -power : power;
        List<Point> drawn =
                points.stream().filter(point -> point.x() > 0 && point.y() > 0).toList();
        var span = drawn.stream().mapToDouble(Point::x).summaryStatistics();
        double factor = drawn.stream()
                        .mapToDouble(point -> point.y() / Math.pow(point.x(), slope))
                        .min()
                        .orElse(Double.NaN)
                / CLEARANCE;
        Point from = new Point(span.getMin(), factor * Math.pow(span.getMin(), slope));
        Point to = new Point(span.getMax(), factor * Math.pow(span.getMax(), slope));
        plot.slope("order " + Words.brief(power), from, to);
    }

    private Plot cost(String title, String cost, Curves group) {
        Plot plot = new Plot(title + group.subtitle(), new Axis(Labels.of(cost), Scale.LOG), ERROR);
        for (Curve curve : group.curves()) {
            List<Point> points = curve.points(row -> row.number(cost).orElse(Double.NaN), Row.ERROR);
            if (order.axis().isPresent()) {
                plot.line(curve.name(), points);
            } else {
                plot.dots(curve.name(), points);
            }
        }
        return plot;
    }

    private static OptionalDouble medianOrder(Curve curve) {
        double[] orders = curve.rows().stream()
                .flatMapToDouble(row -> row.number(Row.ORDER).stream())
                .toArray();
        return orders.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Quantiles.median().compute(orders));
    }

    private static List<Curves> byVariant(StudyResults results) {
        List<Curve> curves = results.design().variants().stream()
                .limit(2L * Curves.MOST_IN_A_PLOT)
                .map(variant -> new Curve(
                        variant,
                        results.rows().stream()
                                .filter(row -> row.variant().equals(variant) && row.status() == Verdict.CONVERGED)
                                .toList()))
                .toList();
        return List.of(new Curves("", curves));
    }
}
