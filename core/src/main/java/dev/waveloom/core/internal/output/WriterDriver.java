package dev.waveloom.core.internal.output;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.Snapshot;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Hands the start values and each accepted window to the writers of results.
 *
 * @param iterations gathers those of the present window
 */
public record WriterDriver(
        List<Guarded<ResultWriter>> writers,
        GrowingFiles files,
        List<CoupledField> fields,
        List<Participant> participants,
        List<ProbeRecorder> probes,
        Map<String, Path> folders,
        List<IterationReport> iterations)
        implements Listener {
    private record LentSnapshot(
            int window,
            double time,
            int iterations,
            boolean converged,
            List<FieldSamples> fields,
            List<Participant> participants,
            List<ProbeRecorder> probes,
            Map<String, Path> folders,
            List<IterationReport> reports)
            implements Snapshot {
        @Override
        public Optional<double[]> probePosition(String name) {
            return recorder(name).flatMap(probe -> probe.weights().position()).map(double[]::clone);
        }

        @Override
        public double probeArea(String name) {
            return recorder(name).map(probe -> probe.weights().area()).orElse(0.0);
        }

        private Optional<ProbeRecorder> recorder(String name) {
            return probes.stream().filter(probe -> probe.name().equals(name)).findAny();
        }

        @Override
        public double[] absoluteResiduals(String field) {
            return residualsOf(field)
                    .mapToDouble(IterationReport.Residual::absolute)
                    .toArray();
        }

        @Override
        public double[] relativeResiduals(String field) {
            return residualsOf(field)
                    .mapToDouble(IterationReport.Residual::relative)
                    .toArray();
        }

        private Stream<IterationReport.Residual> residualsOf(String field) {
            return reports.stream()
                    .flatMap(report -> report.residuals().stream())
                    .filter(residual -> residual.field().equals(field));
        }

        @Override
        public Optional<Path> workFolder(String solver) {
            return Optional.ofNullable(folders.get(solver));
        }

        @Override
        public Optional<double[]> probe(String name) {
            return recorder(name).map(ProbeRecorder::latest);
        }

        @Override
        public List<String> solvers() {
            return participants.stream().map(Participant::name).toList();
        }

        @Override
        public Optional<Domain> domain(String solver) {
            return participants.stream()
                    .filter(participant -> participant.name().equals(solver))
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException("no solver is called '" + solver + "'"))
                    .call(Solver::domain);
        }
    }

    /** A field's value at the time that the run has reached, as its only sample. */
    private record StartSample(String name, Mesh mesh, boolean isVector, double at, double[] value)
            implements FieldSamples {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public double time(int sample) {
            Objects.checkIndex(sample, 1);
            return at;
        }

        @Override
        public DoubleBuffer values(int sample) {
            Objects.checkIndex(sample, 1);
            return DoubleBuffer.wrap(value).asReadOnlyBuffer();
        }
    }

    /** Opens the writers, after so many windows. */
    void open(int window, double time) {
        List<FieldSamples> starts = samplesAt(time);
        Snapshot state = new LentSnapshot(window, time, 0, true, starts, participants, probes, folders, List.of());
        WriterFiles access = new WriterFiles(files);
        writers.forEach(writer -> writer.run(plugin -> plugin.open(access, state)));
        access.endOpening();
        if (window == 0) {
            write(state);
        }
    }

    @Override
    public void iterated(IterationReport iteration) {
        if (!writers.isEmpty()) {
            iterations.add(iteration);
        }
    }

    @Override
    public void windowEnded(WindowReport window) {
        if (window.accepted() && !writers.isEmpty()) {
            write(new LentSnapshot(
                    window.window(),
                    window.end(),
                    window.iterations(),
                    window.reason().isSuccess(),
                    samplesAt(window.end()),
                    participants,
                    probes,
                    folders,
                    iterations));
        }
        iterations.clear();
    }

    /** A field whose own window has not ended at this time, or that has just changed its mesh, shows its latest value. */
    private List<FieldSamples> samplesAt(double time) {
        return fields.stream()
                .map(field -> field.endsAt(time)
                        ? field
                        : (FieldSamples)
                                new StartSample(field.name(), field.mesh(), field.isVector(), time, field.startValue()))
                .toList();
    }

    private void write(Snapshot snapshot) {
        writers.forEach(writer -> writer.run(plugin -> plugin.write(snapshot)));
    }
}
