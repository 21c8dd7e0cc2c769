package dev.waveloom.cli.internal;

import dev.waveloom.Simulation;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Settings;
import dev.waveloom.run.WindowReport;
import java.util.List;

/** Shows a run as it goes. */
final class RunProgress implements Listener {
    private static final int MAX_WARNED_WINDOWS = 10;

    private final Simulation simulation;
    private final ProgressBar bar;
    private double start;
    private double end;
    private double share;
    private boolean placed;
    private int unconverged;

    RunProgress(Simulation simulation, ProgressBar bar) {
        this.simulation = simulation;
        this.bar = bar;
    }

    @Override
    public void started(List<String> plan) {
        Settings settings = simulation.settings();
        start = settings.start();
        end = settings.end();
        plan.forEach(Console::result);
    }

    @Override
    public void iterated(IterationReport iteration) {
        // Where a resumed run stands is known only once a window has ended.
        if (placed || iteration.window() == 1) {
            bar.update(
                    share,
                    () -> "window " + iteration.window() + ", iteration " + iteration.iteration() + worst(iteration));
        }
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (!window.accepted()) {
            return;
        }
        if (!window.reason().isSuccess() && ++unconverged <= MAX_WARNED_WINDOWS) {
            Console.warn("window " + window.window() + " did not converge (" + window.reason() + "); going on"
                    + (unconverged == MAX_WARNED_WINDOWS ? ". windows.csv lists any more" : ""));
        }
        placed = true;
        share = Math.min(1, (window.end() - start) / (end - start));
        bar.update(
                share,
                () -> "window " + window.window() + ", t = " + Words.exact(window.end()) + ", "
                        + Words.count(window.iterations(), "iteration"));
    }

    @Override
    public void warned(String message) {
        Console.warn(message);
    }

    private static String worst(IterationReport iteration) {
        return iteration.residuals().stream().mapToDouble(IterationReport.Residual::relative).max().stream()
                .mapToObj(residual -> ", residual " + Words.brief(residual))
                .findAny()
                .orElse("");
    }
}
