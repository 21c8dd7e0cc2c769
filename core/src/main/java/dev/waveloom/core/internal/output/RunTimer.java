package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.coupling.CouplingScheme;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** Where a run's wall time went, over all of its legs. What is neither solvers nor coupling is set-up and output. */
public final class RunTimer implements AlwaysRestartable {
    private static final String SOLVER = "solver-";

    private final long began = System.nanoTime();
    private final Map<String, LongSupplier> clocks = new LinkedHashMap<>();
    private final Map<String, Long> earlier = new LinkedHashMap<>();
    private long loopBegan;
    private long loopNanos;
    private boolean looping;

    public RunTimer() {
        clocks.put("total", () -> System.nanoTime() - began);
        clocks.put("solvers", () -> 0);
        clocks.put("coupling", () -> 0);
    }

    public void watch(CouplingScheme scheme, List<Participant> solvers, EventDispatcher events) {
        LongSupplier inSolvers = () -> scheme.nanos()
                + solvers.stream()
                        .filter(solver -> !scheme.calls(solver))
                        .mapToLong(Participant::nanos)
                        .sum();
        clocks.put("solvers", inSolvers);
        clocks.put("coupling", () -> Math.max(0, loopNanos() - inSolvers.getAsLong() - events.nanos()));
        solvers.forEach(solver -> clocks.put(SOLVER + solver.name(), solver::nanos));
    }

    public void loop(Runnable loop) {
        loopBegan = System.nanoTime();
        looping = true;
        try {
            loop.run();
        } finally {
            loopNanos = loopNanos();
            looping = false;
        }
    }

    /** The summary's entry. */
    Map<String, Object> seconds() {
        Map<String, Object> seconds = new LinkedHashMap<>();
        Map<String, Object> bySolver = new LinkedHashMap<>();
        for (String key : clocks.keySet()) {
            double value = Math.round(nanos(key) / 1e3) / 1e6;
            if (key.startsWith(SOLVER)) {
                bySolver.put(key.substring(SOLVER.length()), value);
            } else {
                seconds.put(key, value);
            }
        }
        seconds.put("by-solver", bySolver);
        return seconds;
    }

    @Override
    public void save(StateWriter state) {
        clocks.keySet().forEach(key -> state.putLong(key, nanos(key)));
    }

    @Override
    public void load(StateReader state) {
        clocks.keySet().forEach(key -> earlier.put(key, state.getLong(key)));
    }

    private long nanos(String key) {
        return earlier.getOrDefault(key, 0L) + clocks.getOrDefault(key, () -> 0).getAsLong();
    }

    private long loopNanos() {
        return looping ? System.nanoTime() - loopBegan : loopNanos;
    }
}
