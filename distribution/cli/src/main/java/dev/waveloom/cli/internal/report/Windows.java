package dev.waveloom.cli.internal.report;

import dev.waveloom.cli.internal.report.Plot.Axis;
import dev.waveloom.cli.internal.report.Plot.Point;
import dev.waveloom.cli.internal.report.Plot.Scale;
import dev.waveloom.cli.internal.report.Table.Cell;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.input.internal.text.Words;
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
final class Windows {
    private static final int MOST_LISTED = 20;
    private static final Axis NUMBER = new Axis("window", Scale.COUNT);
    private static final Set<String> SUCCESSES = Arrays.stream(Reason.values())
            .filter(Reason::isSuccess)
            .map(Reason::toString)
            .collect(Collectors.toSet());

    private final Envelope iterations = new Envelope();
    private final Envelope failures = new Envelope();
    private final Envelope sizes = new Envelope();
    private final Table failed = new Table("", List.of("Reason", "Window", "Start", "End", "Iterations", "Residual"));
    private long last;
    private long hardest;
    private double most;
    private long firstFailure;
    private long failureCount;
    private boolean explicit;

    Windows(Path run) {
        RunTable.read(run.resolve(ResultFolder.WINDOWS), this::add);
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

    Envelope iterations() {
        return iterations;
    }

    List<Point> failures() {
        return failures.points();
    }

    /** The iterations, and the window's size if it adapted. */
    List<Plot> plots() {
        Plot effort = emptyIterationPlot();
        effort.line("iterations", iterations.points());
        effort.failures("did not converge", failures());
        effort.note(iterations.note());
        List<Plot> plots = new ArrayList<>(List.of(effort));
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

    void listFailures(Page page) {
        if (failureCount > 0) {
            page.section("Windows that did not converge");
            page.paragraph(
                    failureCount > MOST_LISTED
                            ? "The first " + MOST_LISTED + " of " + failureCount + "; windows.csv has all."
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

    private void add(RunTable.Line line) {
        last = (long) line.number("window");
        double count = line.number("iterations");
        double start = line.number("start");
        double end = line.number("end");
        iterations.add((double) last, count);
        sizes.add(start, end - start);
        explicit = line.text("reason").equals(Reason.EXPLICIT.toString());
        if (count > most) {
            most = count;
            hardest = last;
        }
        if (!SUCCESSES.contains(line.text("reason"))) {
            failures.add((double) last, count);
            firstFailure = failureCount == 0 ? last : firstFailure;
            if (++failureCount <= MOST_LISTED) {
                failed.add(List.of(
                        Cell.text(line.text("reason")),
                        Cell.number(Long.toString(last)),
                        Cell.number(Words.exact(start)),
                        Cell.number(Words.exact(end)),
                        Cell.number(Words.exact(count)),
                        Cell.number(Numbers.figure(line.number("residual")))));
            }
        }
    }
}
