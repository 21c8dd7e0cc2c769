package dev.waveloom.cli.internal.study.run;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Shows how far the runs of a study have come, and each of their warnings once. */
public final class Progress implements AutoCloseable {
    private static final int MOST_WARNINGS = 20;

    private final ProgressBar bar;
    private final int total;
    private final Set<String> warned;
    private final Map<String, Double> shares = new HashMap<>();
    private int ended;
    private int failed;
    private int warnings;

    /** The progress of so many runs, of whose warnings some have been shown already. */
    public Progress(int total, Set<String> shown, boolean quiet) {
        this.bar = new ProgressBar(quiet);
        this.total = total;
        this.warned = new HashSet<>(shown);
        show();
    }

    /** Follows a run in this process, so that the estimate of the time left need not wait for its end. */
    public Listener follow(String run, CaseSettings.Time time) {
        return new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                if (window.accepted()) {
                    reached(run, (window.end() - time.start()) / (time.end() - time.start()));
                }
            }

            @Override
            public void warned(String message) {
                warn(run, message);
            }
        };
    }

    public synchronized void ended(String run, Outcome outcome) {
        shares.remove(run);
        if (outcome.status() != Verdict.INTERRUPTED) {
            ended++;
            failed += outcome.status() == Verdict.FAILED ? 1 : 0;
            show();
        }
    }

    @Override
    public void close() {
        bar.close();
    }

    /** A run counts as whole only once it has ended. */
    private synchronized void reached(String run, double share) {
        shares.put(run, Math.min(share, 0.99));
        show();
    }

    private synchronized void warn(String run, String message) {
        if (warnings < MOST_WARNINGS && warned.add(message)) {
            warnings++;
            Console.warn(run + ": " + message
                    + (warnings == MOST_WARNINGS ? ". Each run's summary.json lists any more" : ""));
        }
    }

    private void show() {
        double done = ended;
        for (double share : shares.values()) {
            done += share;
        }
        bar.update(
                total == 0 ? 0 : done / total,
                () -> ended + " of " + Words.count(total, "run") + (failed > 0 ? ", " + failed + " failed" : ""));
    }
}
