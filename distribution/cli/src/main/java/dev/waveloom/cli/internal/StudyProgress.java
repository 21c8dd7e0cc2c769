package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyListener;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Shows how far the runs of a study have come, and each of their warnings once. */
final class StudyProgress implements StudyListener, AutoCloseable {
    private static final int MAX_WARNINGS = 20;

    /** Fewer runs are validated too soon for progress to be worth showing. */
    private static final int MANY_RUNS = 2000;

    private final ProgressBar validation;
    private final ProgressBar bar;
    private final Runnable onStart;
    private final Set<String> warnings = new HashSet<>();
    private final Map<String, Double> shares = new HashMap<>();
    private int total;
    private int ended;
    private int failed;

    StudyProgress(boolean quiet, Runnable onStart) {
        this.validation = new ProgressBar(quiet);
        this.bar = new ProgressBar(quiet);
        this.onStart = onStart;
    }

    @Override
    public void validated(int done, int all) {
        if (all >= MANY_RUNS) {
            validation.update((double) done / all, () -> "of the runs validated");
        }
    }

    @Override
    public void announced(String line) {
        Console.result(line);
    }

    @Override
    public synchronized void started(int runs) {
        total = runs;
        onStart.run();
        show();
    }

    /** A run counts as whole only once it has ended. */
    @Override
    public synchronized void runAdvanced(String run, double share) {
        shares.put(run, Math.min(share, 0.99));
        show();
    }

    @Override
    public synchronized void runWarned(String run, String message) {
        if (warnings.size() < MAX_WARNINGS && warnings.add(message)) {
            Console.warn(run + ": " + message
                    + (warnings.size() == MAX_WARNINGS ? ". Each run's summary.json lists any more" : ""));
        }
    }

    @Override
    public synchronized void runEnded(RunOutcome outcome) {
        shares.remove(outcome.run());
        if (outcome.status() != RunStatus.INTERRUPTED) {
            ended++;
            failed += outcome.status() == RunStatus.FAILED ? 1 : 0;
            show();
        }
    }

    @Override
    public void warned(String message) {
        Console.warn(message);
    }

    @Override
    public void detached(List<String> jobs) {
        Console.note("the jobs go on; "
                + JobId.scancel(
                        jobs.stream().flatMap(job -> JobId.in(job).stream()).toList()) + " stops them");
    }

    @Override
    public void close() {
        bar.close();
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
