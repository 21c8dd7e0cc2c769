package dev.waveloom.report.internal;

import dev.waveloom.report.internal.Plot.Axis;
import dev.waveloom.report.internal.Plot.Point;
import dev.waveloom.report.internal.Plot.Scale;
import dev.waveloom.study.internal.results.CellFormat;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.internal.results.StudyDesign;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.run.RunStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The plots of a study's iterations. */
final class IterationPlots {
    private static final int MAX_BARS = 40;

    private IterationPlots() {}

    /** The means along a numeric axis, or as bars if there is none; and window by window, if the runs are few. */
    static List<Plot> of(StudyResults results, List<String> preferred, Path folder) {
        List<Plot> plots = new ArrayList<>();
        if (results.rows().size() <= CurveGroup.MAX_IN_A_PLOT) {
            byWindow(results, folder).ifPresent(plots::add);
        }
        Optional<StudyDesign.Axis> numeric = results.design().axes().stream()
                .filter(axis -> axis.values().size() > 1)
                .filter(axis -> axis.values().stream()
                        .allMatch(value -> CellFormat.parse(value).isPresent()))
                .min(Comparator.comparing(axis -> !preferred.contains(axis.key())));
        if (numeric.isPresent()) {
            Axis x = axisOf(numeric.get());
            String key = numeric.get().key();
            List<CurveGroup> groups = CurveGroup.along(key, results);
            int variants = results.design().variants().size();
            if (groups.size() > 1 && variants > 1 && variants <= CurveGroup.MAX_IN_A_PLOT) {
                plots.add(byVariant(results, key, x));
            }
            for (CurveGroup group : groups) {
                Plot plot = new Plot(
                        "Mean iterations" + group.subtitle(),
                        x,
                        new Axis(Labels.of(ResultRow.MEAN_ITERATIONS), Scale.COUNT));
                group.curves()
                        .forEach(curve -> plot.line(
                                curve.name(), curve.points(CurveGroup.valueOf(key), ResultRow.MEAN_ITERATIONS)));
                plots.add(plot);
            }
        } else if (results.design().rank().isEmpty()) {
            bars(results).ifPresent(plots::add);
        }
        return plots;
    }

    /** Where each variant has plots of its own, this one compares them. */
    private static Plot byVariant(StudyResults results, String key, Axis x) {
        Plot plot = new Plot(
                "Mean iterations: all variants", x, new Axis(Labels.of(ResultRow.MEAN_ITERATIONS), Scale.COUNT));
        plot.note("Over the other axes, where all converged.");
        for (String variant : results.design().variants()) {
            Map<Double, Double> means = results.rows().stream()
                    .filter(row -> row.variant().equals(variant))
                    .collect(Collectors.groupingBy(
                            CurveGroup.valueOf(key)::applyAsDouble,
                            TreeMap::new,
                            Collectors.averagingDouble(
                                    row -> row.number(ResultRow.MEAN_ITERATIONS).orElse(Double.NaN))));
            plot.line(
                    variant,
                    means.entrySet().stream()
                            .filter(mean -> !mean.getValue().isNaN())
                            .limit(DownsampledSeries.MAX_STRETCHES)
                            .map(mean -> new Point(mean.getKey(), mean.getValue()))
                            .toList());
        }
        return plot;
    }

    private static Optional<Plot> byWindow(StudyResults results, Path folder) {
        List<String> naming = Labels.varying(Labels.keys(results.design()), results.rows());
        Plot plot = WindowHistory.emptyIterationPlot();
        List<Point> failures = new ArrayList<>();
        boolean any = false;
        for (ResultRow row : results.rows()) {
            if (row.status() == RunStatus.CONVERGED || row.status() == RunStatus.NOT_CONVERGED) {
                WindowHistory windows =
                        new WindowHistory(folder.resolve(StudyResults.RUNS).resolve(row.run()));
                plot.line(Labels.of(row, naming), windows.iterations().points());
                failures.addAll(windows.failures());
                any |= !windows.isEmpty();
            }
        }
        plot.failures("did not converge", failures);
        return any ? Optional.of(plot) : Optional.empty();
    }

    private static Optional<Plot> bars(StudyResults results) {
        List<String> naming = Labels.varying(Labels.keys(results.design()), results.rows());
        List<ResultRow> converged = results.rows().stream()
                .filter(row -> row.number(ResultRow.MEAN_ITERATIONS).isPresent())
                .toList();
        if (converged.isEmpty() || converged.size() > MAX_BARS) {
            return Optional.empty();
        }
        Plot plot = Plot.ofBars("Mean iterations", Labels.of(ResultRow.MEAN_ITERATIONS), "run");
        converged.forEach(row -> plot.bar(
                Labels.of(row, naming), row.number(ResultRow.MEAN_ITERATIONS).orElseThrow()));
        return Optional.of(plot);
    }

    private static Axis axisOf(StudyDesign.Axis axis) {
        double[] values =
                axis.values().stream().mapToDouble(Double::parseDouble).toArray();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        boolean wide = range.getMin() > 0 && range.getMax() >= 10 * range.getMin();
        return new Axis(Labels.of(axis.key()), wide ? Scale.LOG : whole ? Scale.COUNT : Scale.LINEAR);
    }
}
