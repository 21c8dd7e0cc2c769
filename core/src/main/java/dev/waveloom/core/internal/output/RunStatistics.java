package dev.waveloom.core.internal.output;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.convergence.WindowOutcome;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the windows and iterations of a run, and sums it up. */
public final class RunStatistics implements Listener, Restartable {
    private long accepted;
    private long ended;
    private long iterations;
    private long most;
    private long unconverged;
    private String firstFailure = "";
    private double reached;

    public RunStatistics(double start) {
        this.reached = start;
    }

    @Override
    public void windowEnded(WindowReport window) {
        ended++;
        iterations += window.iterations();
        most = Math.max(most, window.iterations());
        if (window.accepted()) {
            accepted++;
            reached = window.end();
        }
        if (!window.reason().isSuccess() && unconverged++ == 0 && window instanceof WindowOutcome outcome) {
            firstFailure = String.valueOf(outcome.failure().getMessage());
        }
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

    /**
     * The summary so far.
     *
     * @param finished whether the run reached its end time
     * @param more the entries that follow the counts
     */
    public Summary summary(
            Status status,
            String message,
            boolean finished,
            PluginMetrics notes,
            List<ProbeRecorder> probes,
            Map<String, Object> more) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format", Summary.FORMAT);
        tree.put("status", status.toString());
        if (status != Status.CONVERGED) {
            tree.put("message", message);
        }
        tree.put("finished", finished);
        tree.put("windows", accepted);
        tree.put("unconverged", unconverged);
        tree.put("end", reached);
        Map<String, Object> counts = new LinkedHashMap<>();
        counts.put("total", iterations);
        counts.put("mean", ended == 0 ? 0.0 : (double) iterations / ended);
        counts.put("max", most);
        tree.put("iterations", counts);
        tree.putAll(notes.tree());
        Map<String, Object> probed = new LinkedHashMap<>();
        probes.forEach(probe -> probed.put(probe.name(), probe.summary()));
        tree.put("probes", probed);
        tree.putAll(more);
        return new Summary(tree);
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("windows", accepted);
        state.putLong("iterations", iterations);
        state.putLong("most", most);
        state.putLong("unconverged", unconverged);
        state.putBytes("first-failure", firstFailure.getBytes(StandardCharsets.UTF_8));
        state.putDouble("reached", reached);
    }

    @Override
    public void load(StateReader state) {
        accepted = state.getLong("windows");
        ended = accepted;
        iterations = state.getLong("iterations");
        most = state.getLong("most");
        unconverged = state.getLong("unconverged");
        firstFailure = new String(state.getBytes("first-failure"), StandardCharsets.UTF_8);
        reached = state.getDouble("reached");
    }
}
