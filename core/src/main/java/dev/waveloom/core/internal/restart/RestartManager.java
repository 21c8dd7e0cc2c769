package dev.waveloom.core.internal.restart;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.schedule.SolverSchedule;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.core.internal.output.RestartRecord;
import dev.waveloom.core.internal.output.Version;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Saves and loads every part of a run that has state. It saves every so many windows, when its {@link SavePolicy} says,
 * and after the last whole window. A last window that the end time cuts short is never saved, since a run that is
 * extended would not have had it.
 */
public final class RestartManager implements Listener {
    /** The key of the part that counts the windows. */
    public static final String STATISTICS = "tally";

    private static final String TIME = "time";
    private static final String VERSION = "version";

    private record Part(String key, Restartable state, Predicate<Resumption> isOutdated) {}

    private final RunFolder folder;
    private final CaseSettings settings;
    private final WindowSequence windows;
    private final SolverSchedule schedule;
    private final List<Participant> solvers;
    private final RestartRecord record;
    private final Consumer<String> warnings;
    private final List<Part> parts = new ArrayList<>();
    private boolean saves;
    private boolean cutShort;
    private boolean due;

    public RestartManager(
            RunFolder folder,
            CaseSettings settings,
            WindowSequence windows,
            SolverSchedule schedule,
            List<Participant> solvers,
            RestartRecord record,
            Consumer<String> warnings) {
        this.folder = folder;
        this.settings = settings;
        this.windows = windows;
        this.schedule = schedule;
        this.solvers = solvers;
        this.record = record;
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

    /** A plugin as a part, whichever instance of it is the current one. */
    public static Restartable stateOf(Guarded<? extends Restartable> plugin) {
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
        add(key, part, saved -> false);
    }

    /** Adds a part that starts afresh after some changes of the case. */
    public void add(String key, Restartable part, Predicate<Resumption> isOutdated) {
        parts.add(new Part(key, part, isOutdated));
    }

    /** Takes on the saved state, if there is one, and finds out whether this run can be saved. */
    public void begin() {
        folder.resumption().ifPresent(this::load);
        solvers.stream()
                .filter(solver -> settings.isProgram(solver.name()) && !solver.canRestart())
                .forEach(solver -> record.addProgramWithoutRestart(solver.name()));
        saves = folder.isToBeSaved() && allCanRestart();
        if (saves) {
            folder.policy().allPartsCanBeSaved();
        }
        cutShort = windows.isCutShort();
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (saves && window.accepted()) {
            due |= window.window() % settings.output().restartEvery().orElse(Integer.MAX_VALUE) == 0;
            due |= folder.policy().isDue();
            if (!cutShort && schedule.isSynchronised() && (due || windows.isFinished() || windows.isCutShort())) {
                folder.policy().save(() -> folder.restarts().save(window.window(), this::save), windows.isFinished());
                due = false;
            }
            cutShort = windows.isCutShort();
        }
    }

    private boolean allCanRestart() {
        List<String> obstacles = parts.stream()
                .filter(part -> !part.state.canRestart())
                .map(Part::key)
                .toList();
        if (!obstacles.isEmpty()) {
            warnings.accept(RestartRecord.CANNOT_RESUME + String.join(" and ", obstacles) + " cannot be restarted");
        }
        return obstacles.isEmpty();
    }

    private void save(StateWriter state) {
        state.putBytes(StoredCase.KEY, folder.resolvedCase().getBytes(StandardCharsets.UTF_8));
        state.putBytes(VERSION, Version.current().getBytes(StandardCharsets.UTF_8));
        state.putDouble(TIME, windows.now());
        folder.inputs().save(state);
        new SolverMeshes(solvers).save(state);
        parts.forEach(part -> part.state.save(state.child(part.key)));
    }

    private void load(Resumption saved) {
        for (Part part : parts) {
            try {
                if (!part.isOutdated.test(saved)) {
                    part.state.load(saved.state().child(part.key));
                }
            } catch (RuntimeException e) {
                boolean interrupted = e instanceof RunFailure failure && failure.status() == Status.INTERRUPTED;
                throw interrupted ? e : new RunFailure(Status.FAILED, "cannot resume: " + e.getMessage(), e);
            }
        }
        if (saved.hasChanged("time", "window")) {
            windows.useFirstSize();
        }
        saved.recordIn(record);
    }
}
