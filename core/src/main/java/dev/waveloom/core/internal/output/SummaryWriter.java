package dev.waveloom.core.internal.output;

import dev.waveloom.core.internal.assembly.CaseAssembly;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.restart.RunFolder;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps {@code summary.json}. Until a run has ended it says "interrupted", which is the truth if the run is killed. */
public final class SummaryWriter implements Listener {
    private static final long REFRESH_NANOS = 10_000_000_000L;

    private final RunFolder site;
    private final CaseAssembly setup;
    private final PluginMetrics notes;
    private final EventDispatcher events;
    private final RunTimer timing;
    private final RunStatistics tally;
    private List<String> plan = List.of();
    private long written;

    public SummaryWriter(
            RunFolder site,
            CaseAssembly setup,
            PluginMetrics notes,
            EventDispatcher events,
            RunTimer timing,
            RunStatistics tally) {
        this.site = site;
        this.setup = setup;
        this.notes = notes;
        this.events = events;
        this.timing = timing;
        this.tally = tally;
    }

    @Override
    public void started(List<String> lines) {
        plan = lines;
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (System.nanoTime() - written > REFRESH_NANOS) {
            writeInterim();
        }
    }

    public void writeInterim() {
        summary(Status.INTERRUPTED, "the run has not ended: it is still going, or was killed", false)
                .writeTo(site.folder());
        written = System.nanoTime();
    }

    public Summary summary(Status status, String message, boolean finished) {
        Map<String, Object> plugins = new LinkedHashMap<>();
        for (InstalledProvider<?> plugin : setup.plugins()) {
            plugins.put(plugin.kind() + " " + plugin.name(), plugin.version());
        }
        Map<String, Object> more = new LinkedHashMap<>();
        more.put("seconds", timing.seconds());
        more.put("plan", plan);
        more.put("warnings", events.warnings());
        more.put("version", Version.current());
        more.put("plugins", plugins);
        return tally.summary(status, message, finished, notes, setup.probes(), more);
    }
}
