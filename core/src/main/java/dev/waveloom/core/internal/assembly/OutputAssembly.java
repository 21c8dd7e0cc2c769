package dev.waveloom.core.internal.assembly;

import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.output.ConvergenceTables;
import dev.waveloom.core.internal.output.FieldTable;
import dev.waveloom.core.internal.output.GrowingFiles;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.VtkSeries;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.ArrayList;
import java.util.List;

/** Opens the result files that a case asks for. */
public final class OutputAssembly {
    private OutputAssembly() {}

    /**
     * The listeners that fill them. Those that ask a solver for its domain come after the recorder, since a signal may
     * stop the run there, and the tables must agree with the summary.
     */
    public static List<Listener> open(CaseAssembly setup, ResultFolder folder, GrowingFiles files) {
        CaseSettings.Output wanted = setup.settings().output();
        double start = setup.settings().time().start();
        List<Listener> writers = new ArrayList<>();
        setup.probes().forEach(probe -> writers.add(probe.open(files, start)));
        for (CoupledField field : setup.fields()) {
            if (wanted.fields()) {
                writers.add(new FieldTable(field, files, start));
            }
            if (wanted.vtk()) {
                writers.add(VtkSeries.of(field, folder, files, start));
            }
        }
        writers.add(new ConvergenceTables(files));
        for (Participant solver : setup.solvers()) {
            if (wanted.vtk() && solver.call(plugin -> plugin.domain().isPresent())) {
                writers.add(VtkSeries.of(
                        solver.name(),
                        () -> solver.call(plugin -> plugin.domain().orElseThrow()),
                        folder,
                        files,
                        start));
            }
        }
        writers.add(new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                files.flush();
            }
        });
        files.flush();
        return writers;
    }
}
