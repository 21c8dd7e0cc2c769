package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.solver.Binding;
import java.util.List;
import java.util.Map;

/**
 * The part that a plugin plays in a case.
 *
 * @param key where its metrics go in the summary, and its folder among the results
 * @param subject what it serves, as in " of field 'flux'"; empty if the run has one such plugin
 */
record PluginRole(
        List<String> key,
        String subject,
        List<Binding> inputs,
        List<Binding> outputs,
        List<String> waveformFields,
        Map<String, List<String>> intermediateFields) {
    private PluginRole(List<String> key, String subject) {
        this(key, subject, List.of(), List.of(), List.of(), Map.of());
    }

    static PluginRole ofSolver(String name, List<Binding> inputs, List<Binding> outputs) {
        return new PluginRole(List.of("solvers", name), "", inputs, outputs, List.of(), Map.of());
    }

    static PluginRole ofAccelerator(List<String> waveformFields, Map<String, List<String>> intermediateFields) {
        return new PluginRole(List.of("acceleration"), "", List.of(), List.of(), waveformFields, intermediateFields);
    }

    static PluginRole ofField(String name, String table) {
        return new PluginRole(List.of("fields", name, table), " of field '" + name + "'");
    }

    static PluginRole ofWriter(String name) {
        return new PluginRole(List.of("writers", name), "");
    }

    static PluginRole ofRun(String table) {
        return new PluginRole(List.of(table), "");
    }

    /** The last part of the key, which for a solver is its name. */
    String name() {
        return key.get(key.size() - 1);
    }
}
