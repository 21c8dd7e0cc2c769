package dev.waveloom.core.internal.restart;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.Version;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Saves and loads every part of a run that has a memory. It saves every so many windows, and after the last whole one.
 * A last window that the end time cuts short is never saved, since a run that is extended would not have had it.
 */
public final class RestartManager implements Listener {
    private static final String TIME = "time";
    private static final String VERSION = "version";

    private final RunFolder site;
    private final WindowSequence clock;
    private final int every;
    private final Map<String, Restartable> parts = new LinkedHashMap<>();
    private boolean cutShort;

    public RestartManager(RunFolder site, WindowSequence clock, int every) {
        this.site = site;
        this.clock = clock;
        this.every = every;
    }

    /** The time that a saved run had reached. */
    static double time(StateReader state) {
        return state.getDouble(TIME);
    }

    /** The version of Waveloom that saved a run. */
    static String version(StateReader state) {
        return new String(state.getBytes(VERSION), StandardCharsets.UTF_8);
    }

    /** A plugin as a part, whichever instance of it is the current one. */
    public static Restartable part(PluginInstance<? extends Restartable> plugin) {
        return new Restartable() {
            @Override
            public boolean canRestart() {
                return plugin.call(Restartable::canRestart);
            }

            @Override
            public void save(StateWriter state) {
                plugin.run(current -> current.save(state));
            }

            @Override
            public void load(StateReader state) {
                plugin.run(current -> current.load(state));
            }
        };
    }

    /** Adds a part, under a key that also names it to the user. */
    public void add(String key, Restartable part) {
        parts.put(key, part);
    }

    /** The keys of the parts that cannot restart. */
    public List<String> obstacles() {
        return parts.entrySet().stream()
                .filter(part -> !part.getValue().canRestart())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Takes on the saved state, if there is one. */
    public void begin() {
        site.saved().ifPresent(this::load);
        cutShort = clock.isCutShort();
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted()) {
            if (!cutShort && (window.window() % every == 0 || clock.isFinished() || clock.isCutShort())) {
                site.restarts().save(window.window(), this::save);
            }
            cutShort = clock.isCutShort();
        }
    }

    private void save(StateWriter state) {
        SavedCase.save(site.resolvedCase(), state);
        state.putBytes(VERSION, Version.current().getBytes(StandardCharsets.UTF_8));
        state.putDouble(TIME, clock.now());
        parts.forEach((key, part) -> part.save(state.child(key)));
    }

    private void load(RestartFileReader state) {
        parts.forEach((key, part) -> {
            try {
                part.load(state.child(key));
            } catch (RuntimeException e) {
                boolean interrupted = e instanceof RunFailure failure && failure.status() == Status.INTERRUPTED;
                throw interrupted ? e : new RunFailure(Status.FAILED, "cannot resume: " + e.getMessage(), e);
            }
        });
    }
}
