package dev.waveloom.acceptance.robustness;

import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a run says. */
final class RecordingListener implements Listener {
    final List<String> plan = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<WindowReport> windows = new ArrayList<>();

    @Override
    public void started(List<String> lines) {
        plan.addAll(lines);
    }

    @Override
    public void warned(String message) {
        warnings.add(message);
    }

    @Override
    public void windowEnded(WindowReport window) {
        windows.add(window);
    }

    WindowReport last() {
        return windows.get(windows.size() - 1);
    }
}
