package dev.waveloom.core.internal.output;

import dev.waveloom.api.solver.Domain;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** A series for ParaView: {@code vtk/NAME.pvd}, which lists a VTU file for the start and for each accepted window. */
public final class VtkSeries implements Listener {
    private static final String HEADER = """
            <?xml version="1.0" encoding="UTF-8"?>
            <VTKFile type="Collection" version="1.0">
              <Collection>
            """;
    private static final String FOOTER = "  </Collection>\n</VTKFile>\n";

    private final String name;
    private final Supplier<Vtu> snapshot;
    private final ResultFolder folder;
    private final GrowingFiles.Rows index;

    private VtkSeries(String name, Supplier<Vtu> snapshot, ResultFolder folder, GrowingFiles files, double start) {
        this.name = name;
        this.snapshot = snapshot;
        this.folder = folder;
        this.index = files.open("vtk/" + name + ".pvd", HEADER, FOOTER);
        if (!files.isResumed()) {
            record(0, start);
        }
    }

    /** The series of a field on its writer's mesh. */
    public static VtkSeries of(CoupledField field, ResultFolder folder, GrowingFiles files, double start) {
        Supplier<Vtu> snapshot = () -> Vtu.of(field.port().mesh(), Map.of(field.name(), field.startValue()));
        return new VtkSeries("field-" + field.name(), snapshot, folder, files, start);
    }

    /** The series of a solver's own domain. */
    public static VtkSeries of(
            String solver, Supplier<Domain> domain, ResultFolder folder, GrowingFiles files, double start) {
        return new VtkSeries("solver-" + solver, () -> Vtu.of(domain.get()), folder, files, start);
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted()) {
            record(window.window(), window.end());
        }
    }

    private void record(int window, double time) {
        String file = String.format(Locale.ROOT, "%s/%06d.vtu", name, window);
        folder.replace(folder.claimOnce("vtk/" + file), false, snapshot.get()::writeTo);
        index.row().append("    <DataSet timestep=\"" + time + "\" file=\"" + Vtu.escape(file) + "\"/>\n");
    }
}
