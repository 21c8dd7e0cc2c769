package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.window.WindowOutcome;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Counts the windows and iterations of a run, and sums it up. */
public final class RunStatistics implements Listener, AlwaysRestartable {
    private long accepted;
    private long ended;
    private long iterations;
    private long maxIterations;
    private long unconverged;
    private String firstFailure = "";
    private String earlyEnd = "";
    private double reached;

    /** The windows that were accepted at the solvers' noise, and the largest estimated error of a successful one. */
    private long noisy;

    private double maxError = Double.NaN;

    public RunStatistics(double start) {
        this.reached = start;
    }

    @Override
    public void windowEnded(WindowReport window) {
        ended++;
        iterations += window.iterations();
        maxIterations = Math.max(maxIterations, window.iterations());
        noisy += window.reason() == Reason.NOISE ? 1 : 0;
        if (window.reason().isSuccess() && (Double.isNaN(maxError) || window.error() > maxError)) {
            maxError = window.error();
        }
        if (window.accepted()) {
            accepted++;
            reached = window.end();
        }
        if (!window.reason().isSuccess() && unconverged++ == 0 && window instanceof WindowOutcome outcome) {
            firstFailure = String.valueOf(outcome.failure().getMessage());
        }
    }

    /** Notes that a solver has ended the run before its end time. */
    public void endedEarly(String reason) {
        earlyEnd = reason;
    }

    /** The end of the last accepted window. */
    public double reached() {
        return reached;
    }

    /** Whether the last window that ended was not accepted. */
    public boolean hasStopped() {
        return ended > accepted;
    }

    /** What is wrong with a run that went on past windows that failed. */
    public Optional<String> shortfall() {
        return unconverged == 0
                ? Optional.empty()
                : Optional.of(unconverged + " of " + Words.count(ended, "window") + " did not converge, so the"
                        + " results cannot be trusted. First, " + firstFailure);
    }

    /** What to add to the message of a run that broke off, if it had gone on past windows that failed. */
    public String caveat() {
        long passed = unconverged - (hasStopped() ? 1 : 0);
        return passed == 0 ? "" : " (before that, " + Words.count(passed, "window") + " did not converge)";
    }

    /** Its entries in the summary. */
    Map<String, Object> entries() {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("windows", accepted);
        tree.put("unconverged", unconverged);
        tree.put("end", reached);
        if (!earlyEnd.isEmpty()) {
            tree.put("ended-early", earlyEnd);
        }
        Map<String, Object> counts = new LinkedHashMap<>();
        counts.put("total", iterations);
        counts.put("mean", ended == 0 ? 0.0 : (double) iterations / ended);
        counts.put("max", maxIterations);
        tree.put("iterations", counts);
        if (!Double.isNaN(maxError)) {
            tree.put("estimated-relative-error", maxError);
        }
        if (noisy > 0) {
            tree.put("windows-at-noise", noisy);
        }
        return tree;
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("windows", accepted);
        state.putLong("iterations", iterations);
        state.putLong("most", maxIterations);
        state.putLong("unconverged", unconverged);
        state.putBytes("first-failure", firstFailure.getBytes(StandardCharsets.UTF_8));
        state.putDouble("reached", reached);
        state.putLong("noisy", noisy);
        state.putDouble("max-error", maxError);
    }

    @Override
    public void load(StateReader state) {
        accepted = state.getLong("windows");
        ended = accepted;
        iterations = state.getLong("iterations");
        maxIterations = state.getLong("most");
        unconverged = state.getLong("unconverged");
        firstFailure = new String(state.getBytes("first-failure"), StandardCharsets.UTF_8);
        reached = state.getDouble("reached");
        if (state.has("noisy")) {
            noisy = state.getLong("noisy");
            maxError = state.getDouble("max-error");
        }
    }
}
