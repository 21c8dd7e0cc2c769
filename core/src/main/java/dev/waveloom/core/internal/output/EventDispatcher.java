package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Hands each event to the run's own listeners and then to the caller's, one at a time, and each warning once. A resumed
 * run repeats the earlier warnings, since they bear on its results too.
 */
public final class EventDispatcher implements Listener, AlwaysRestartable {
    private static final int MAX_WARNINGS = 100;

    private final Listener caller;
    private final List<Listener> own = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long nanos;

    public EventDispatcher(Listener caller) {
        this.caller = caller;
    }

    public void add(Listener listener) {
        own.add(listener);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The time spent on the events of the loop, which is the cost of its output. */
    long nanos() {
        return nanos;
    }

    @Override
    public void started(List<String> plan) {
        tellCaller(listener -> listener.started(plan));
    }

    @Override
    public void iterated(IterationReport iteration) {
        tell(listener -> listener.iterated(iteration));
    }

    @Override
    public void windowEnded(WindowReport window) {
        tell(listener -> listener.windowEnded(window));
    }

    @Override
    public synchronized void warned(String message) {
        String shown = warnings.size() < MAX_WARNINGS || warnings.contains(message)
                ? message
                : "there are more than " + MAX_WARNINGS + " warnings; the rest are not shown";
        if (warnings.add(shown)) {
            tellCaller(listener -> listener.warned(shown));
        }
    }

    @Override
    public void save(StateWriter state) {
        List<String> messages = warnings();
        for (int k = 0; k < messages.size(); k++) {
            state.putBytes(Integer.toString(k), messages.get(k).getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void load(StateReader state) {
        for (int k = 0; state.has(Integer.toString(k)); k++) {
            warned(new String(state.getBytes(Integer.toString(k)), StandardCharsets.UTF_8));
        }
    }

    private void tell(Consumer<Listener> event) {
        long began = System.nanoTime();
        own.forEach(event);
        tellCaller(event);
        nanos += System.nanoTime() - began;
    }

    private synchronized void tellCaller(Consumer<Listener> event) {
        try {
            event.accept(caller);
        } catch (RuntimeException e) {
            throw new RunFailure(Status.FAILED, "the listener failed: " + e, e);
        }
    }
}
