package dev.waveloom.core.internal.output;

import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.ArrayList;
import java.util.List;

/** Opens a run's growing result files, and gives the listeners that fill them. */
public record ResultListeners(
        GrowingFiles files, WindowSequence windows, List<ProbeRecorder> probes, WriterDriver writers) {
    /** The writers come last, since a signal may stop the run while they call a solver, and the tables must be whole. */
    public List<Listener> open() {
        List<Listener> listeners = new ArrayList<>();
        probes.forEach(probe -> probe.open(files, windows.now()));
        listeners.add(new ConvergenceTables(files));
        writers.open(windows.current().number() - 1, windows.now());
        listeners.add(writers);
        listeners.add(new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                files.flush();
            }
        });
        files.flush();
        return listeners;
    }
}
