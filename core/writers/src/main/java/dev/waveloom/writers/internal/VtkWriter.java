package dev.waveloom.writers.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.api.output.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a series for each field and each solver's domain: {@code vtk/NAME.pvd}, which lists a VTU file for each time. */
final class VtkWriter extends PeriodicWriter {
    private static final String HEADER = """
            <?xml version="1.0" encoding="UTF-8"?>
            <VTKFile type="Collection" version="1.0">
              <Collection>
            """;
    private static final String FOOTER = "  </Collection>\n</VTKFile>\n";

    private record Series(String name, ResultFiles files, ResultFiles.GrowingFile index) {
        Series(String name, ResultFiles files) {
            this(name, files, files.open("vtk/" + name + ".pvd", HEADER, FOOTER));
        }

        void add(Snapshot snapshot, VtuFile grid) {
            String file = String.format(Locale.ROOT, "%s/%06d.vtu", name, snapshot.window());
            files.write("vtk/" + file, grid::writeTo);
            index.append("    <DataSet timestep=\"" + snapshot.time() + "\" file=\"" + VtuFile.escape(file) + "\"/>\n");
        }
    }

    private final List<Series> fields = new ArrayList<>();
    private final Map<String, Series> domains = new LinkedHashMap<>();

    VtkWriter(Context context) {
        super(context);
    }

    @Override
    public void open(ResultFiles files, Snapshot state) {
        state.fields().forEach(field -> fields.add(new Series("field-" + field.name(), files)));
        for (String solver : state.solvers()) {
            if (state.domain(solver).isPresent()) {
                domains.put(solver, new Series("solver-" + solver, files));
            }
        }
    }

    @Override
    void record(Snapshot snapshot) {
        for (int f = 0; f < fields.size(); f++) {
            FieldSamples field = snapshot.fields().get(f);
            fields.get(f).add(snapshot, VtuFile.of(field.mesh(), Map.of(field.name(), endValue(field))));
        }
        domains.forEach((solver, series) -> series.add(
                snapshot,
                VtuFile.of(snapshot.domain(solver)
                        .orElseThrow(
                                () -> new PluginException("solver '" + solver + "' no longer gives its domain")))));
    }
}
