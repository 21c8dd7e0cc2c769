package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.input.internal.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the summary says of restarts: the changes that resumed runs accepted, and the programs that cannot restart. */
public final class RestartRecord implements AlwaysRestartable {
    /** How the warning of a run that cannot be saved begins. */
    public static final String CANNOT_RESUME = "this run cannot be resumed, and writes no restart file: ";

    private static final String CHANGES = "changes";
    private static final String NO_RESTART = "programs-without-restart";

    private final List<Object> changes = new ArrayList<>();
    private final List<String> programs = new ArrayList<>();

    /** Whether a run's summary says that a solver could not restart. Older ones say so only in their warning. */
    public static boolean couldNotRestart(Summary summary, String solver) {
        return (summary.tree().get(NO_RESTART) instanceof List<?> names && names.contains(solver))
                || (summary.tree().get("warnings") instanceof List<?> warnings
                        && warnings.stream()
                                .map(String::valueOf)
                                .anyMatch(text ->
                                        text.startsWith(CANNOT_RESUME) && text.contains("solver '" + solver + "'")));
    }

    public void addChange(double time, String subject, String description) {
        Map<String, Object> change = new LinkedHashMap<>();
        change.put("time", time);
        change.put("what", subject);
        change.put("how", description);
        changes.add(change);
    }

    public void addProgramWithoutRestart(String solver) {
        programs.add(solver);
    }

    /** A line for each change, for people. */
    public List<String> describeChanges() {
        return changes.stream()
                .map(entry -> (Map<?, ?>) entry)
                .map(change -> "changed at t = " + (change.get("time") instanceof Double time ? Words.exact(time) : "")
                        + ": " + change.get("what") + " " + change.get("how"))
                .toList();
    }

    /** Its entries in the summary. */
    Map<String, Object> entries() {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (!changes.isEmpty()) {
            entries.put(CHANGES, List.copyOf(changes));
        }
        if (!programs.isEmpty()) {
            entries.put(NO_RESTART, List.copyOf(programs));
        }
        return entries;
    }

    @Override
    public void save(StateWriter state) {
        state.putBytes("json", Json.write(Map.of(CHANGES, changes)).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void load(StateReader state) {
        if (state.has("json")
                && Json.read(new String(state.getBytes("json"), StandardCharsets.UTF_8))
                                .get(CHANGES)
                        instanceof List<?> saved) {
            saved.stream().filter(Map.class::isInstance).forEach(changes::add);
        }
    }
}
