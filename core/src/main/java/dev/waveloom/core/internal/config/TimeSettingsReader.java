package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks that the keys of {@code [time]} fit together. */
final class TimeSettingsReader {
    private static final int MAX_WINDOWS = 1_000_000_000;

    /** How far {@code on-failure = "shrink"} may go where there is no {@code min-window}: ten halvings. */
    private static final double DEEPEST_SHRINK = 1024;

    /** The fewest floating-point times that a window must span for its steps to be told apart. */
    private static final double MIN_RESOLUTION = 4096;

    private final CheckedTable table;
    private final Section section;
    private final Problems problems;

    TimeSettingsReader(CheckedTable table, Problems problems) {
        this.table = table;
        this.section = table.section();
        this.problems = problems;
    }

    /** The keys of the table, of which two may be left out where another takes their place. */
    static List<Option<?>> keys(Section time) {
        return CaseKeys.TIME.stream()
                .<Option<?>>map(key -> (key == CaseKeys.WINDOW && time.has("window-from"))
                                || (key == CaseKeys.END && time.has("max-windows"))
                        ? key.optional()
                        : key)
                .toList();
    }

    CaseSettings.Time read(CaseSettings.Coupling coupling, PluginSettings<?> controller) {
        double start = table.get(CaseKeys.START);
        int count = table.find(CaseKeys.MAX_WINDOWS).orElse(Integer.MAX_VALUE);
        int target = Math.min(table.get(CaseKeys.TARGET_ITERATIONS), Math.max(2, coupling.maxIterations() / 2));
        Optional<String> leader = table.find(CaseKeys.WINDOW_FROM);
        if (leader.isPresent()) {
            double end = table.find(CaseKeys.END).orElse(Double.MAX_VALUE);
            checkOrder(start, end);
            refuseAdaptation("the solver of time.window-from chooses the windows", coupling, controller);
            double any = Double.POSITIVE_INFINITY;
            return new CaseSettings.Time(start, end, count, leader, any, any, any, target, any);
        }

        // A key at fault is NaN here, and so raises nothing more.
        double window = table.find(CaseKeys.WINDOW).orElse(Double.NaN);
        double max = table.find(CaseKeys.MAX_WINDOW).orElse(window);
        double end = table.find(CaseKeys.END).orElseGet(() -> endAfter(start, max));
        double resolution = MIN_RESOLUTION * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
        boolean shrinks = coupling.onFailure() == OnFailure.SHRINK;
        double min = table.find(CaseKeys.MIN_WINDOW)
                .orElse(shrinks ? Math.min(window, Math.max(window / DEEPEST_SHRINK, resolution)) : window);
        checkOrder(start, end);
        if (end > start) {
            checkCount(Math.min(count, (end - start) / max), min, resolution);
        }
        checkLimits(window, min, max);
        checkController(coupling, controller, shrinks || min != max);
        return new CaseSettings.Time(
                start, end, count, leader, window, min, max, target, section.has("min-window") ? min : window);
    }

    /** Notes each key that would change the size of a window, where that cannot be. */
    void refuseAdaptation(String why, CaseSettings.Coupling coupling, PluginSettings<?> controller) {
        Stream.of("min-window", "max-window")
                .filter(section::has)
                .forEach(key -> problems.add(section.problem(key, why + "; remove this key")));
        if (coupling.onFailure() == OnFailure.SHRINK) {
            problems.add(section.problem(why + ", so coupling.on-failure cannot be \"shrink\""));
        }
        if (controller.installed().isPresent() && !controller.type().equals(CaseKeys.DEFAULT_CONTROLLER)) {
            problems.add(controller.section().problem(why + "; remove this table"));
        }
    }

    private double endAfter(double start, double window) {
        return table.find(CaseKeys.MAX_WINDOWS)
                .filter(any -> Double.isFinite(window))
                .map(count -> BigDecimal.valueOf(window)
                        .multiply(BigDecimal.valueOf(count))
                        .add(BigDecimal.valueOf(start))
                        .doubleValue())
                .orElse(Double.NaN);
    }

    private void checkOrder(double start, double end) {
        if (end <= start) {
            problems.add(section.problem("end", "must be after the start, " + Words.exact(start)));
        }
    }

    private void checkCount(double windows, double min, double resolution) {
        if (windows > MAX_WINDOWS) {
            double all = (table.get(CaseKeys.END) - table.get(CaseKeys.START))
                    / table.find(CaseKeys.MAX_WINDOW).orElseGet(() -> table.get(CaseKeys.WINDOW));
            problems.add(section.problem(
                    "window",
                    "gives " + Words.brief(all) + " windows, and the limit is " + Words.brief(MAX_WINDOWS)
                            + "; use a larger window or an earlier end"));
        } else if (min < resolution) {
            problems.add(section.problem(
                    section.has("min-window") ? "min-window" : "window",
                    "is lost in the round-off of times this large; use at least " + Words.brief(resolution)
                            + ", or count time from a nearer origin"));
        }
    }

    private void checkLimits(double window, double min, double max) {
        if (min > window) {
            problems.add(section.problem("min-window", "must be at most time.window, " + Words.exact(window)));
        }
        if (max < window) {
            problems.add(section.problem("max-window", "must be at least time.window, " + Words.exact(window)));
        }
    }

    private void checkController(CaseSettings.Coupling coupling, PluginSettings<?> controller, boolean hasRoom) {
        boolean byIterations = controller.type().equals(CaseKeys.DEFAULT_CONTROLLER);
        if (!byIterations && controller.installed().isPresent() && !hasRoom) {
            problems.add(controller
                    .section()
                    .problem(
                            "type",
                            "every window has the size time.window; give time.min-window or time.max-window, so that"
                                    + " the controller may choose between them"));
        }
        for (String key : List.of("min-window", "max-window")) {
            if (byIterations && section.has(key) && !coupling.scheme().isImplicit()) {
                problems.add(section.problem(
                        key, "windows adapt to the iteration, and an explicit scheme has none; remove this key"));
            }
        }
    }
}
