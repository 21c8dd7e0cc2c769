package dev.waveloom.report.internal;

import com.google.common.math.Quantiles;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.report.internal.CurveGroup.Curve;
import dev.waveloom.report.internal.Plot.Axis;
import dev.waveloom.report.internal.Plot.Point;
import dev.waveloom.report.internal.Plot.Scale;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RunStatus;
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

    private final StudyDesign.Order order;
    private final List<CurveGroup> groups;

    ErrorPlots(StudyResults results, StudyDesign.Order order) {
        this.order = order;
        this.groups = order.axis().map(axis -> CurveGroup.along(axis, results)).orElseGet(() -> byVariant(results));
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
        for (CurveGroup group : groups) {
            plots.add(cost("Error against iterations", "iterations.total", group));
            plots.add(cost("Error against wall time", "seconds.total", group));
        }
        return plots;
    }

    private Plot convergence(String axis, CurveGroup group) {
        Plot plot = new Plot(
                "Error against " + Labels.of(axis) + group.subtitle(), new Axis(Labels.of(axis), Scale.LOG), ERROR);
        SortedMap<Double, List<Point>> byOrder = new TreeMap<>();
        for (Curve curve : group.curves()) {
            List<Point> points = curve.points(CurveGroup.valueOf(axis), ResultRow.ERROR);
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

    private Plot cost(String title, String cost, CurveGroup group) {
        Plot plot = new Plot(title + group.subtitle(), new Axis(Labels.of(cost), Scale.LOG), ERROR);
        for (Curve curve : group.curves()) {
            List<Point> points = curve.points(row -> row.number(cost).orElse(Double.NaN), ResultRow.ERROR);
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
                .flatMapToDouble(row -> row.number(ResultRow.ORDER).stream())
                .toArray();
        return orders.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Quantiles.median().compute(orders));
    }

    private static List<CurveGroup> byVariant(StudyResults results) {
        List<Curve> curves = results.design().variants().stream()
                .limit(2L * CurveGroup.MAX_IN_A_PLOT)
                .map(variant -> new Curve(
                        variant,
                        results.rows().stream()
                                .filter(row -> row.variant().equals(variant) && row.status() == RunStatus.CONVERGED)
                                .toList()))
                .toList();
        return List.of(new CurveGroup("", curves));
    }
}
