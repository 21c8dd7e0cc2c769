package dev.waveloom.core.internal.config;

import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;

/** Checks that the keys of {@code [time]} fit together. */
final class TimeSettingsReader {
    private static final int MAX_WINDOWS = 1_000_000_000;

    /** How far {@code on-failure = "shrink"} may go where there is no {@code min-window}: ten halvings. */
    private static final double DEEPEST_SHRINK = 1024;

    /** The fewest floating-point times that a window must span for its steps to be told apart. */
    private static final double MIN_RESOLUTION = 4096;

    private TimeSettingsReader() {}

    static CaseSettings.Time read(
            CheckedTable table, CaseSettings.Coupling coupling, PluginSettings<?> controller, Problems problems) {
        Section section = table.section();
        double start = table.get(CaseKeys.START);
        double end = table.find(CaseKeys.END).orElse(Double.NaN);
        double window = table.find(CaseKeys.WINDOW).orElse(Double.NaN);
        boolean shrinks = coupling.onFailure() == OnFailure.SHRINK;
        double resolution = MIN_RESOLUTION * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
        double deepest = Math.min(window, Math.max(window / DEEPEST_SHRINK, resolution));
        double least = table.find(CaseKeys.MIN_WINDOW).orElse(shrinks ? deepest : window);
        double max = table.find(CaseKeys.MAX_WINDOW).orElse(window);

        // A key at fault is NaN here, and so raises nothing more.
        if (end <= start) {
            problems.add(section.problem("end", "must be after the start, " + Words.exact(start)));
        } else if ((end - start) / max > MAX_WINDOWS) {
            problems.add(section.problem(
                    "window",
                    "gives " + Words.brief((end - start) / max) + " windows, and the limit is "
                            + Words.brief(MAX_WINDOWS) + "; use a larger window or an earlier end"));
        } else if (least < resolution) {
            problems.add(section.problem(
                    section.has("min-window") ? "min-window" : "window",
                    "is lost in the round-off of times this large; use at least " + Words.brief(resolution)
                            + ", or count time from a nearer origin"));
        }
        if (least > window) {
            problems.add(section.problem("min-window", "must be at most time.window, " + Words.exact(window)));
        }
        if (max < window) {
            problems.add(section.problem("max-window", "must be at least time.window, " + Words.exact(window)));
        }
        boolean byIterations = controller.type().equals(CaseKeys.DEFAULT_CONTROLLER);
        if (!byIterations && controller.installed().isPresent() && !shrinks && least == max) {
            problems.add(controller
                    .section()
                    .refusal(
                            "type",
                            "every window has the size time.window; give time.min-window or time.max-window, so that"
                                    + " the controller may choose between them"));
        }
        for (String key : new String[] {"min-window", "max-window"}) {
            if (byIterations && section.has(key) && !coupling.scheme().isImplicit()) {
                problems.add(section.refusal(
                        key, "windows adapt to the iteration, and an explicit scheme has none; remove this key"));
            }
        }
        int half = Math.max(2, coupling.maxIterations() / 2);
        int target = Math.min(table.get(CaseKeys.TARGET_ITERATIONS), half);
        return new CaseSettings.Time(
                start, end, window, least, max, target, section.has("min-window") ? least : window);
    }
}
