package dev.waveloom.core.internal.restart;

import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Compares the resolved case with the one in a restart file, since a resumed run must not splice two simulations. */
final class CaseChanges {
    private static final Set<String> ALWAYS_FREE =
            Set.of("format", "time.end", "time.max-windows", "output.restart-every");

    /** The keys of a field that leave its values and its ends as they are. */
    private static final Set<String> FIELD_TUNING = Set.of(
            "tolerance", "absolute-tolerance", "measured", "min", "max", "interpolation", "mapping", "scale", "offset");

    private final CaseSettings settings;
    private final List<Change> found = new ArrayList<>();

    private CaseChanges(CaseSettings settings) {
        this.settings = settings;
    }

    /** Each key that differs, at its place in the user's file. */
    static List<Change> between(TomlNode saved, TomlNode now, CaseSettings settings, Section file) {
        CaseChanges changes = new CaseChanges(settings);
        changes.compare(saved, now, file, List.of());
        List<String> fields = fieldOrder(saved);
        if (Set.copyOf(fields).equals(Set.copyOf(fieldOrder(now))) && !fields.equals(fieldOrder(now))) {
            changes.add(List.of("fields"), file.child("fields"), "in the order " + Words.quoted(fields), "in another");
        }
        return changes.found;
    }

    private void compare(TomlNode saved, TomlNode now, Section section, List<String> path) {
        Set<String> keys = new LinkedHashSet<>(saved.entries().keySet());
        keys.addAll(now.entries().keySet());
        if (saved.get("type").isPresent()
                && now.get("type").isPresent()
                && !shown(saved, "type").equals(shown(now, "type"))) {
            // The options of two plugins are not worth comparing, but a solver's parameters may have this key too.
            keys.removeIf(key -> !key.equals("type") && !(path.get(0).equals("solvers") && path.size() > 2));
        }
        for (String key : keys) {
            TomlNode before = saved.entries().get(key);
            TomlNode after = now.entries().get(key);
            Section entry = section.child(key);
            List<String> deeper = Stream.concat(path.stream(), Stream.of(key)).toList();
            // A later release may fill in options that the saving one did not have.
            boolean isNewDefault = before == null && !section.has(key);
            if (before != null && after != null && before.isTable() && after.isTable()) {
                compare(before, after, entry, deeper);
            } else if (!isNewDefault
                    && !ALWAYS_FREE.contains(entry.key())
                    && !shown(saved, key).equals(shown(now, key))) {
                add(deeper, entry, shown(saved, key), shown(now, key));
            }
        }
    }

    private void add(List<String> key, Section entry, String before, String after) {
        String description = "was " + before + " in the run to resume, and is now " + after;
        found.add(new Change(key, entry.node().origin(), entry.key(), description, isAcceptable(key)));
    }

    /** A solver that is a plugin loads its state only under the same options. A program's options are like its files. */
    private boolean isAcceptable(List<String> key) {
        return switch (key.get(0)) {
            case "time" ->
                !key.contains("start")
                        && !key.contains("window-from")
                        && !settings.schemes().isMultirate();
            case "schemes" -> false;
            case "fields" -> key.size() > 2 && FIELD_TUNING.contains(key.get(2));
            case "solvers" -> key.size() > 2 && !key.get(2).equals("type") && settings.isProgram(key.get(1));
            default -> true;
        };
    }

    private static String shown(TomlNode table, String key) {
        return table.get(key).map(value -> value.plain().toString()).orElse("left out");
    }

    private static List<String> fieldOrder(TomlNode resolved) {
        return resolved.get("fields")
                .map(fields -> List.copyOf(fields.entries().keySet()))
                .orElse(List.of());
    }
}
