package dev.waveloom.core.internal.output;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the progress file at a fixed interval, on a thread of its own, and deletes it when the run has ended. So the
 * file changes exactly while the run lives, however long a solver takes, and the loop only stores a few numbers.
 */
public final class ProgressWriter implements Listener, AutoCloseable {
    private static final int FORMAT = 1;
    private static final int INTERVAL_SECONDS = 2;

    private enum Stage {
        STARTING,
        COUPLING,
        ENDING
    }

    private record Position(double time, RemainingTime.Mark mark) {}

    private final double start;
    private final double end;
    private final int maxWindows;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Thread thread;
    private volatile Stage stage = Stage.STARTING;
    private volatile @Nullable Position position;
    private volatile @Nullable RemainingTime remaining;
    private volatile int iterations;

    /** For a run that ends at a time, or after so many windows if that comes first. */
    public ProgressWriter(double start, double end, int maxWindows) {
        this.start = start;
        this.end = end;
        this.maxWindows = maxWindows;
    }

    /** Starts the thread. A run that ends within the first interval writes nothing. */
    public void open(ResultFolder folder, List<Participant> solvers) {
        thread = new Thread(() -> keep(folder, solvers), "waveloom-progress");
        thread.setDaemon(true);
        thread.start();
    }

    /** Notes that the loop begins, after so many windows. */
    public void beginLoop(int windows, double time) {
        remaining = new RemainingTime(reach(windows, time));
        stage = Stage.COUPLING;
    }

    public void endLoop() {
        stage = Stage.ENDING;
    }

    @Override
    public void iterated(IterationReport iteration) {
        iterations = iteration.iteration();
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted()) {
            reach(window.window(), window.end());
        }
    }

    @Override
    public void close() {
        closed.countDown();
        if (thread != null) {
            Uninterruptibles.joinUninterruptibly(thread);
        }
    }

    private RemainingTime.Mark reach(int windows, double time) {
        double share = Math.min(1, Math.max((time - start) / (end - start), windows / (double) maxWindows));
        RemainingTime.Mark mark = new RemainingTime.Mark(seconds(), windows, share);
        iterations = 0;
        position = new Position(time, mark);
        return mark;
    }

    private void keep(ResultFolder folder, List<Participant> solvers) {
        try {
            while (!closed.await(INTERVAL_SECONDS, TimeUnit.SECONDS)) {
                byte[] text = Json.write(state(solvers)).getBytes(StandardCharsets.UTF_8);
                attempt(() -> folder.replaceAside(ResultFileNames.PROGRESS, out -> out.write(text)));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        attempt(() -> folder.delete(ResultFileNames.PROGRESS));
    }

    private static void attempt(Runnable write) {
        try {
            write.run();
        } catch (RunFailure | InvalidInputException e) {
            // No result depends on this file, and a fault of the disk shows in those that matter.
        }
    }

    private Map<String, Object> state(List<Participant> solvers) {
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("format", FORMAT);
        state.put("written", System.currentTimeMillis() / 1000);
        state.put("stage", Words.kebab(stage));
        RemainingTime estimate = remaining;
        Position reached = position;
        if (estimate != null && reached != null) {
            state.put("windows", reached.mark.windows());
            state.put("iterations", iterations);
            state.put("time", reached.time);
            state.put("end", end == Double.MAX_VALUE ? Double.NaN : end);
            state.put("share", reached.mark.share());
            boolean open = end == Double.MAX_VALUE && maxWindows == Integer.MAX_VALUE;
            state.put("open-ended", open);
            state.put("seconds-left", open ? Double.NaN : estimate.after(reached.mark, seconds()));
        }
        Map<String, Object> waits = new LinkedHashMap<>();
        solvers.forEach(solver -> solver.nanosInCall().ifPresent(nanos -> waits.put(solver.name(), nanos / 1e9)));
        state.put("waiting-for", waits);
        return state;
    }

    private static double seconds() {
        return System.nanoTime() / 1e9;
    }
}
