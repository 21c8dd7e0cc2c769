package dev.waveloom.core.internal.output;

import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps {@code summary.json}. Until a run has ended it says "interrupted", which is the truth if the run is killed. */
public final class SummaryWriter implements Listener {
    private static final long REFRESH_NANOS = 10_000_000_000L;

    private final Supplier<ResultFolder> folder;
    private final RunStatistics statistics;
    private final PluginMetrics metrics;
    private final Supplier<List<ProbeRecorder>> probes;
    private final Supplier<List<InstalledProvider<?>>> providers;
    private final EventDispatcher events;
    private final RunTimer timer;
    private final RestartRecord restarts;
    private List<String> plan = List.of();
    private long written;

    /** The suppliers are asked each time, since a run may fail before it is set up. */
    public SummaryWriter(
            Supplier<ResultFolder> folder,
            RunStatistics statistics,
            PluginMetrics metrics,
            Supplier<List<ProbeRecorder>> probes,
            Supplier<List<InstalledProvider<?>>> providers,
            EventDispatcher events,
            RunTimer timer,
            RestartRecord restarts) {
        this.restarts = restarts;
        this.folder = folder;
        this.statistics = statistics;
        this.metrics = metrics;
        this.probes = probes;
        this.providers = providers;
        this.events = events;
        this.timer = timer;
    }

    @Override
    public void started(List<String> lines) {
        plan = lines;
        writeInterim();
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (System.nanoTime() - written > REFRESH_NANOS) {
            writeInterim();
        }
    }

    public void writeInterim() {
        summary(Status.INTERRUPTED, ResultFileNames.NOT_ENDED, false).writeTo(folder.get());
        written = System.nanoTime();
    }

    /**
     * The summary so far.
     *
     * @param finished whether the run reached its end time
     */
    public Summary summary(Status status, String message, boolean finished) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format", Summary.FORMAT);
        tree.put("status", status.toString());
        if (status != Status.CONVERGED) {
            tree.put("message", message);
        }
        tree.put("finished", finished);
        tree.putAll(statistics.entries());
        tree.putAll(metrics.tree());
        Map<String, Object> probed = new LinkedHashMap<>();
        probes.get().forEach(probe -> probed.put(probe.name(), probe.summary()));
        tree.put("probes", probed);
        tree.put("seconds", timer.seconds());
        tree.put("plan", plan);
        tree.put("warnings", events.warnings());
        tree.putAll(restarts.entries());
        tree.put("version", Version.current());
        Map<String, Object> versions = new LinkedHashMap<>();
        providers.get().forEach(plugin -> versions.put(plugin.kind() + " " + plugin.name(), plugin.version()));
        tree.put("plugins", versions);
        return new Summary(tree);
    }
}
