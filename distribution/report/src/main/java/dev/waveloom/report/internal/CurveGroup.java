package dev.waveloom.report.internal;

import com.google.common.collect.Lists;
import dev.waveloom.report.internal.Plot.Point;
import dev.waveloom.study.internal.results.CellFormat;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RunStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The curves that share one plot.
 *
 * @param subtitle what tells the plot from its neighbours, starting with a colon; empty if it has none
 */
record CurveGroup(String subtitle, List<Curve> curves) {
    static final int MAX_IN_A_PLOT = 10;
    private static final int MAX_PLOTS = 12;

    /** The converged runs that differ only along one axis, by its value. */
    record Curve(String name, List<ResultRow> rows) {
        List<Point> points(ToDoubleFunction<ResultRow> x, String quantity) {
            int stride = 1 + rows.size() / DownsampledSeries.MAX_STRETCHES;
            return Lists.partition(rows, stride).stream()
                    .map(stretch -> stretch.get(0))
                    .map(row ->
                            new Point(x.applyAsDouble(row), row.number(quantity).orElse(Double.NaN)))
                    .toList();
        }
    }

    /** The series along a numeric axis: in one plot if they are few, else by variant. A vast study gives its first. */
    static List<CurveGroup> along(String axis, StudyResults results) {
        List<List<ResultRow>> series = List.copyOf(results.series(axis).values());
        List<String> keys = List.copyOf(
                results.design().apartFrom(axis, results.rows().get(0)).keySet());
        Map<String, List<List<ResultRow>>> groups = new LinkedHashMap<>();
        series.forEach(rows -> groups.computeIfAbsent(
                        series.size() > MAX_IN_A_PLOT && keys.size() > 1
                                ? rows.get(0).variant()
                                : "",
                        any -> new ArrayList<>())
                .add(rows));
        List<CurveGroup> plots = new ArrayList<>();
        groups.forEach((variant, group) -> {
            List<String> naming =
                    Labels.varying(keys, group.stream().map(rows -> rows.get(0)).toList());
            List<List<List<ResultRow>>> parts = Lists.partition(group, MAX_IN_A_PLOT);
            for (int i = 0; i < parts.size() && plots.size() < MAX_PLOTS; i++) {
                String subtitle = (groups.size() > 1 ? ": " + variant : "")
                        + (parts.size() > 1 ? " (" + (i + 1) + " of " + parts.size() + ")" : "");
                List<Curve> curves = parts.get(i).stream()
                        .map(rows -> curve(Labels.of(rows.get(0), naming), rows, axis))
                        .toList();
                if (curves.stream().anyMatch(curve -> !curve.rows().isEmpty())) {
                    plots.add(new CurveGroup(subtitle, curves));
                }
            }
        });
        return plots;
    }

    /** A run's value along a numeric axis. */
    static ToDoubleFunction<ResultRow> valueOf(String axis) {
        return row -> CellFormat.parse(row.at(axis)).orElse(Double.NaN);
    }

    private static Curve curve(String name, List<ResultRow> rows, String axis) {
        return new Curve(
                name,
                rows.stream()
                        .filter(row -> row.status() == RunStatus.CONVERGED)
                        .sorted(Comparator.comparingDouble(valueOf(axis)))
                        .toList());
    }
}
