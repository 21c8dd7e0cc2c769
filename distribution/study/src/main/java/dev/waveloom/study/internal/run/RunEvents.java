package dev.waveloom.study.internal.run;

import dev.waveloom.Simulation;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Settings;
import dev.waveloom.run.WindowReport;
import dev.waveloom.study.run.StudyListener;
import java.util.List;
import java.util.Set;

/** Passes the progress and the new warnings of one run on to the study's listener. */
public final class RunEvents implements Listener {
    private final String run;
    private final Simulation simulation;
    private final Set<String> knownWarnings;
    private final StudyListener listener;
    private double start;
    private double end;

    /** For a run of which some warnings have been given already, when it was validated. */
    public RunEvents(String run, Simulation simulation, Set<String> knownWarnings, StudyListener listener) {
        this.run = run;
        this.simulation = simulation;
        this.knownWarnings = knownWarnings;
        this.listener = listener;
    }

    @Override
    public void started(List<String> plan) {
        Settings settings = simulation.settings();
        start = settings.start();
        end = settings.end();
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted()) {
            listener.runAdvanced(run, Math.min(1, (window.end() - start) / (end - start)));
        }
    }

    @Override
    public void warned(String message) {
        if (!knownWarnings.contains(message)) {
            listener.runWarned(run, message);
        }
    }
}
