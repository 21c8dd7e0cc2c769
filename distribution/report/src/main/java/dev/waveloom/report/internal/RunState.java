package dev.waveloom.report.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.Results;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.run.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * Whether a run has ended, is going, or has stopped with no end. It is going only if its progress file is seen to
 * change. That needs no lock, no process id and no agreement of clocks, so it holds for a run on another machine too.
 *
 * @param summary none if the run was killed as it began
 * @param progress the last that the run wrote
 */
record RunState(Optional<Result> summary, Optional<Progress> progress, boolean isLive) {
    /** Three of the intervals at which a run writes. */
    private static final int WATCH_SECONDS = 6;

    /** Takes up to some seconds, unless the run has ended. */
    static RunState observe(Path folder) {
        long deadline = System.nanoTime() + Duration.ofSeconds(WATCH_SECONDS).toNanos();
        RunState state = read(folder, Optional.empty());
        Optional<Progress> first = state.progress;
        state = new RunState(state.summary, first, false);
        // A resumed run keeps the summary of the earlier one while its solvers start, but has a progress file.
        while (!state.isLive && (!state.hasEnded() || state.progress.isPresent()) && System.nanoTime() - deadline < 0) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
            state = read(folder, first);
        }
        return state;
    }

    boolean hasEnded() {
        return !isLive
                && summary.filter(result -> !result.message().equals(ResultFileNames.NOT_ENDED))
                        .isPresent();
    }

    /** For a run that has not ended. */
    String headline() {
        return isLive ? "This run is still going" : "This run has stopped before its end";
    }

    /** For a run that has not ended. */
    String detail() {
        if (isLive) {
            Progress now = progress.orElseThrow();
            return "As of " + now.written() + " it is " + now.position() + ".\n" + now.timeLeft() + "\nIt is "
                    + now.activity() + ".";
        }
        return "It gave no sign of life in " + WATCH_SECONDS + " s, so it was killed, or is suspended."
                + progress.map(last -> "\nAt its last one, on " + last.written() + ", it was " + last.position()
                                + ".\nIt was " + last.activity() + ".")
                        .orElse("");
    }

    /** A run writes its last summary before it deletes the progress file, so they are read in that order. */
    private static RunState read(Path folder, Optional<Progress> before) {
        Optional<Result> summary = Files.exists(folder.resolve(ResultFileNames.SUMMARY))
                ? Optional.of(Results.read(folder))
                : Optional.empty();
        Optional<Progress> progress = Progress.read(folder);
        return new RunState(summary, progress, progress.isPresent() && !progress.equals(before));
    }
}
