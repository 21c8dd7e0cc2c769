package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.solver.Binding;
import java.util.List;

/**
 * The part that a plugin plays in a case.
 *
 * @param key where its metrics go in the summary, and its folder among the results
 * @param subject what it serves, as in " of field 'flux'"; empty if the run has one such plugin
 */
record PluginRole(
        List<String> key, String subject, List<Binding> inputs, List<Binding> outputs, List<String> waveformFields) {

    static PluginRole ofSolver(String name, List<Binding> inputs, List<Binding> outputs) {
        return new PluginRole(List.of("solvers", name), "", inputs, outputs, List.of());
    }

    static PluginRole ofField(String name, String table) {
        return new PluginRole(
                List.of("fields", name, table), " of field '" + name + "'", List.of(), List.of(), List.of());
    }

    static PluginRole ofRun(String table, List<String> waveformFields) {
        return new PluginRole(List.of(table), "", List.of(), List.of(), waveformFields);
    }

    /** The last part of the key, which for a solver is its name. */
    String name() {
        return key.get(key.size() - 1);
    }
}
