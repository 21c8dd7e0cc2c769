package dev.waveloom.report.internal;

import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.report.internal.HtmlTable.Cell;
import dev.waveloom.report.internal.Plot.Axis;
import dev.waveloom.report.internal.Plot.Point;
import dev.waveloom.report.internal.Plot.Scale;
import dev.waveloom.run.Reason;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a report shows of {@code windows.csv}, gathered in bounded memory. */
final class WindowHistory {
    private static final int MAX_LISTED = 20;
    private static final String ERROR = "estimated-relative-error";
    private static final Axis NUMBER = new Axis("window", Scale.COUNT);
    private static final Set<String> SUCCESSES = Arrays.stream(Reason.values())
            .filter(Reason::isSuccess)
            .map(Reason::toString)
            .collect(Collectors.toSet());

    private final DownsampledSeries iterations = new DownsampledSeries();
    private final DownsampledSeries failures = new DownsampledSeries();
    private final DownsampledSeries sizes = new DownsampledSeries();
    private final DownsampledSeries errors = new DownsampledSeries();
    private final DownsampledSeries errorsAtNoise = new DownsampledSeries();
    private final HtmlTable failed =
            new HtmlTable("", List.of("Reason", "Window", "Start", "End", "Iterations", "Residual"));
    private long last;
    private long hardest;
    private double most;
    private double total;
    private double reached;
    private long firstFailure;
    private long failureCount;
    private boolean explicit;

    WindowHistory(Path run) {
        RunCsvReader.read(run.resolve(ResultFileNames.WINDOWS), this::add);
    }

    static Plot emptyIterationPlot() {
        return new Plot("Iterations per window", NUMBER, new Axis("coupling iterations", Scale.COUNT));
    }

    boolean isEmpty() {
        return last == 0;
    }

    boolean isExplicit() {
        return explicit;
    }

    DownsampledSeries iterations() {
        return iterations;
    }

    List<Point> failures() {
        return failures.points();
    }

    /** The iterations, the estimated errors, and the window's size if it adapted. */
    List<Plot> plots() {
        Plot effort = emptyIterationPlot();
        effort.line("iterations", iterations.points());
        effort.failures("did not converge", failures());
        effort.note(iterations.note());
        List<Plot> plots = new ArrayList<>(List.of(effort));
        Plot error =
                new Plot("Estimated error per window", NUMBER, new Axis("error / change in the window", Scale.LOG));
        error.line("estimated error", errors.points());
        error.dots("accepted at the solvers' noise", errorsAtNoise.points());
        error.note("The iteration's error in the worst field, not that of the time steps.");
        error.note(errors.note());
        if (!errors.points().isEmpty()) {
            plots.add(error);
        }
        List<Point> points = sizes.points();
        // The last window may be short merely to meet the end.
        if (points.stream()
                .limit(points.size() - 1L)
                .anyMatch(size -> Math.abs(size.y() / points.get(0).y() - 1) > 1e-3)) {
            Plot size = new Plot("Window size", new Axis("time", Scale.LINEAR), new Axis("window size Δt", Scale.LOG));
            size.line("window size", points);
            size.note(sizes.note());
            plots.add(size);
        }
        return plots;
    }

    HtmlTable totals() {
        HtmlTable counts = new HtmlTable("So far", List.of());
        counts.add("Windows", Long.toString(last));
        counts.add("Time reached", Words.exact(reached));
        counts.add("Iterations", NumberFormats.figure(total));
        counts.add("Maximum per window", NumberFormats.figure(most));
        return counts;
    }

    void listFailures(HtmlPage page) {
        if (failureCount > 0) {
            page.section("Windows that did not converge");
            page.paragraph(
                    failureCount > MAX_LISTED
                            ? "The first " + MAX_LISTED + " of " + failureCount + "; windows.csv has all."
                            : "");
            page.tables(List.of(failed));
        }
    }

    /** A few windows whose residuals are worth a look, by their numbers, with their names in a legend. */
    SortedMap<Long, String> notable() {
        SortedMap<Long, String> names = new TreeMap<>();
        for (long window : List.of(1L, Math.min(2, last), (last + 1) / 2, last)) {
            names.put(window, "window " + window);
        }
        names.put(hardest, "window " + hardest + " (most iterations)");
        if (failureCount > 0) {
            names.put(firstFailure, "window " + firstFailure + " (did not converge)");
        }
        return names;
    }

    private void add(RunCsvReader.Line line) {
        last = (long) line.number("window");
        double count = line.number("iterations");
        double start = line.number("start");
        double end = line.number("end");
        total += count;
        reached = end;
        iterations.add((double) last, count);
        sizes.add(start, end - start);
        if (line.header().contains(ERROR) && !line.text(ERROR).isEmpty()) {
            errors.add((double) last, line.number(ERROR));
            if (line.text("reason").equals(Reason.NOISE.toString())) {
                errorsAtNoise.add((double) last, line.number(ERROR));
            }
        }
        explicit = line.text("reason").equals(Reason.EXPLICIT.toString());
        if (count > most) {
            most = count;
            hardest = last;
        }
        if (!SUCCESSES.contains(line.text("reason"))) {
            failures.add((double) last, count);
            firstFailure = failureCount == 0 ? last : firstFailure;
            if (++failureCount <= MAX_LISTED) {
                failed.add(List.of(
                        Cell.text(line.text("reason")),
                        Cell.number(Long.toString(last)),
                        Cell.number(Words.exact(start)),
                        Cell.number(Words.exact(end)),
                        Cell.number(Words.exact(count)),
                        Cell.number(NumberFormats.figure(line.number("residual")))));
            }
        }
    }
}
