package dev.waveloom.core.internal.output;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The metrics and labels that plugins report, as a tree that goes into the summary. Safe for any thread. */
public final class PluginMetrics implements AlwaysRestartable {
    private final Map<String, Object> entries = new LinkedHashMap<>();
    private final Set<String> skipped = new HashSet<>();

    /** The notes under a key, which appear in the summary even if they stay empty. */
    public synchronized PluginMetrics child(String key) {
        return (PluginMetrics) entries.computeIfAbsent(key, any -> new PluginMetrics());
    }

    /** Sets a number or a word. */
    public synchronized void put(String name, Object value) {
        entries.put(name, value);
    }

    /** Keeps a saved run's entries under a key from being loaded, since another plugin now has that place. */
    public synchronized void skipOnLoad(String key) {
        skipped.add(key);
    }

    /** Sets an entry of Waveloom's, unless the plugin has one of that name. */
    public synchronized void putIfAbsent(String name, Object value) {
        entries.putIfAbsent(name, value);
    }

    synchronized Map<String, Object> tree() {
        Map<String, Object> tree = new LinkedHashMap<>();
        entries.forEach((key, value) -> tree.put(key, value instanceof PluginMetrics metrics ? metrics.tree() : value));
        return tree;
    }

    @Override
    public void save(StateWriter state) {
        state.putBytes("json", Json.write(tree()).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void load(StateReader state) {
        putAll(Json.read(new String(state.getBytes("json"), StandardCharsets.UTF_8)));
    }

    private void putAll(Map<?, ?> tree) {
        tree.forEach((key, value) -> {
            if (skipped.contains(key.toString())) {
                return;
            }
            if (value instanceof Map<?, ?> branch) {
                child(key.toString()).putAll(branch);
            } else {
                put(key.toString(), value);
            }
        });
    }
}
