package dev.waveloom.core.internal.assembly;

import dev.waveloom.core.internal.assembly.mesh.MappingCheck;
import dev.waveloom.core.internal.output.PluginMetrics;
import dev.waveloom.input.internal.ResultFileNames;
import java.util.Comparator;
import java.util.Optional;

/** Keeps the check of a field's mapping until the results can be written. Of several readers, it keeps the worst. */
final class MappingResults {
    private record Entry(String reader, MappingCheck check) {}

    private static final Comparator<Entry> BY_SEVERITY = Comparator.<Entry, Boolean>comparing(
                    entry -> entry.check.warning().isPresent())
            .thenComparingDouble(entry -> entry.check.error());

    private Optional<Entry> worst = Optional.empty();

    void add(String reader, MappingCheck check) {
        Entry entry = new Entry(reader, check);
        if (worst.isEmpty() || BY_SEVERITY.compare(entry, worst.get()) > 0) {
            worst = Optional.of(entry);
        }
    }

    void publish(String field, PluginServices services) {
        worst.ifPresent(entry -> {
            PluginMetrics metrics =
                    services.metrics().child("fields").child(field).child("mapping");
            metrics.putIfAbsent("reader", entry.reader);
            entry.check.figures().forEach(metrics::putIfAbsent);
            entry.check
                    .errorTable()
                    .ifPresent(table -> services.folder().get().replace(ResultFileNames.mappingErrors(field), table));
        });
        worst = Optional.empty();
    }
}
