package dev.waveloom.core.internal.restart;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.Version;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Saves and loads every part of a run that has a memory. It saves every so many windows, and after the last whole one.
 * A last window that the end time cuts short is never saved, since a run that is extended would not have had it.
 */
public final class RestartManager implements Listener {
    /** The key of the part that counts the windows. */
    public static final String STATISTICS = "tally";

    private static final String TIME = "time";
    private static final String VERSION = "version";

    private final RunFolder folder;
    private final WindowSequence windows;
    private final Optional<Integer> every;
    private final Consumer<String> warnings;
    private final Map<String, Restartable> parts = new LinkedHashMap<>();
    private boolean saves;
    private boolean cutShort;

    /** A manager that saves every so many windows; if none is given, only the end of a resumed run. */
    public RestartManager(
            RunFolder folder, WindowSequence windows, Optional<Integer> every, Consumer<String> warnings) {
        this.folder = folder;
        this.windows = windows;
        this.every = every;
        this.warnings = warnings;
    }

    /** The time that a saved run had reached. */
    static double time(StateReader state) {
        return state.getDouble(TIME);
    }

    /** The version of Waveloom that saved a run. */
    static String version(StateReader state) {
        return new String(state.getBytes(VERSION), StandardCharsets.UTF_8);
    }

    /** Adds a plugin as a part, whichever instance of it is the current one. */
    public void addPlugin(String key, Guarded<? extends Restartable> plugin) {
        add(key, new Restartable() {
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
        });
    }

    /** Adds a part, under a key that also names it to the user. */
    public void add(String key, Restartable part) {
        parts.put(key, part);
    }

    /** Takes on the saved state, if there is one, and else finds out whether this run can be saved. */
    public void begin() {
        folder.saved().ifPresent(this::load);
        saves = folder.saved().isPresent() || (every.isPresent() && allCanRestart());
        cutShort = windows.isCutShort();
    }

    private boolean allCanRestart() {
        List<String> obstacles = parts.keySet().stream()
                .filter(key -> !Objects.requireNonNull(parts.get(key)).canRestart())
                .toList();
        if (!obstacles.isEmpty()) {
            warnings.accept("this run cannot be resumed, and writes no restart file: " + String.join(" and ", obstacles)
                    + " cannot be restarted");
        }
        return obstacles.isEmpty();
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (saves && window.accepted()) {
            if (!cutShort
                    && (window.window() % every.orElse(Integer.MAX_VALUE) == 0
                            || windows.isFinished()
                            || windows.isCutShort())) {
                folder.restarts().save(window.window(), this::save);
            }
            cutShort = windows.isCutShort();
        }
    }

    private void save(StateWriter state) {
        SavedCase.save(folder.resolvedCase(), state);
        state.putBytes(VERSION, Version.current().getBytes(StandardCharsets.UTF_8));
        state.putDouble(TIME, windows.now());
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
