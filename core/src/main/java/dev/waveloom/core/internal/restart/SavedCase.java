package dev.waveloom.core.internal.restart;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.input.internal.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The resolved case in a restart file, which a resumed run must match, or it would splice two simulations into one. */
public final class SavedCase {
    private static final String KEY = "case";
    private static final Set<String> MAY_CHANGE = Set.of("format", "time.end", "output.restart-every");

    private SavedCase() {}

    public static void save(String resolved, StateWriter state) {
        state.putBytes(KEY, resolved.getBytes(StandardCharsets.UTF_8));
    }

    /** Notes each key in which the resolved case differs from the saved one, at its place in the user's file. */
    public static void compare(String resolved, StateReader state, Section file, Problems problems) {
        TomlNode saved = parse(new String(state.getBytes(KEY), StandardCharsets.UTF_8));
        TomlNode now = parse(resolved);
        compare(saved, now, file, problems);
        List<String> fields = fieldOrder(saved);
        if (problems.count() == 0 && !fields.equals(fieldOrder(now))) {
            problems.add(file.problem("fields", refusal("in the order " + Words.quoted(fields), "in another")));
        }
    }

    private static void compare(TomlNode saved, TomlNode now, Section section, Problems problems) {
        Set<String> keys = new LinkedHashSet<>(saved.entries().keySet());
        keys.addAll(now.entries().keySet());
        for (String key : keys) {
            TomlNode before = saved.entries().get(key);
            TomlNode after = now.entries().get(key);
            Section entry = section.child(key);
            // A later release may fill in options that the saving one did not have.
            boolean isNewDefault = before == null && !section.has(key);
            if (before != null && after != null && before.isTable() && after.isTable()) {
                compare(before, after, entry, problems);
            } else if (!isNewDefault
                    && !MAY_CHANGE.contains(entry.key())
                    && !shown(saved, key).equals(shown(now, key))) {
                problems.add(entry.problem(refusal(shown(saved, key), shown(now, key))));
            }
        }
    }

    private static String refusal(String before, String after) {
        return "was " + before + " in the run to resume, and is now " + after
                + "; change it back, or start again with --overwrite in place of --resume";
    }

    private static String shown(TomlNode table, String key) {
        return table.get(key).map(value -> value.plain().toString()).orElse("left out");
    }

    private static List<String> fieldOrder(TomlNode resolved) {
        return resolved.get("fields")
                .map(fields -> List.copyOf(fields.entries().keySet()))
                .orElse(List.of());
    }

    private static TomlNode parse(String text) {
        return TomlReader.parse(text, Origin.of("the restart file"));
    }
}
