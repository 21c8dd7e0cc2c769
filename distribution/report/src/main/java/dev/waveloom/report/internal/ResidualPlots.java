package dev.waveloom.report.internal;

import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.report.internal.Plot.Axis;
import dev.waveloom.report.internal.Plot.Scale;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The residual histories of some windows, from {@code iterations.csv}: a plot for each field. */
final class ResidualPlots {
    private static final class History {
        private final DownsampledSeries relative = new DownsampledSeries();

        /** The relative residual that would have passed in the last iteration. */
        private double limit = Double.NaN;
    }

    private ResidualPlots() {}

    /** The plots for some windows, given by their numbers and names. */
    static List<Plot> plots(Path run, SortedMap<Long, String> windows) {
        Map<String, SortedMap<Long, History>> fields = new LinkedHashMap<>();
        RunCsvReader.read(run.resolve(ResultFileNames.ITERATIONS), line -> {
            long window = (long) line.number("window");
            if (windows.containsKey(window)) {
                History history = fields.computeIfAbsent(line.text("field"), any -> new TreeMap<>())
                        .computeIfAbsent(window, any -> new History());
                history.relative.add(line.number("iteration"), line.number("relative"));
                history.limit = line.number("limit") * line.number("relative") / line.number("residual");
            }
        });
        return fields.entrySet().stream()
                .map(field -> plot(field.getKey(), field.getValue(), windows))
                .toList();
    }

    private static Plot plot(String field, SortedMap<Long, History> histories, Map<Long, String> names) {
        Plot plot = new Plot(
                "Residual of " + field, new Axis("iteration", Scale.COUNT), new Axis("relative residual", Scale.LOG));
        histories.forEach((window, history) -> plot.line(names.getOrDefault(window, ""), history.relative.points()));
        // An absolute tolerance gives each window a relative limit of its own, which one line cannot show.
        var limits = histories.values().stream()
                .mapToDouble(history -> history.limit)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (limits.getCount() > 0 && limits.getMax() < 1.5 * limits.getMin()) {
            plot.level("tolerance", limits.getAverage());
        }
        return plot;
    }
}
