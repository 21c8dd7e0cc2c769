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
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Hands the start values and each accepted window to the writers of results. */
public record WriterDriver(
        List<Guarded<ResultWriter>> writers,
        GrowingFiles files,
        List<CoupledField> fields,
        List<Participant> participants,
        List<ProbeRecorder> probes)
        implements Listener {
    private record LentSnapshot(
            int window,
            double time,
            int iterations,
            boolean converged,
            List<FieldSamples> fields,
            List<Participant> participants,
            List<ProbeRecorder> probes)
            implements Snapshot {
        @Override
        public Optional<double[]> probe(String name) {
            return probes.stream()
                    .filter(probe -> probe.name().equals(name))
                    .findAny()
                    .map(ProbeRecorder::latest);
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
        Snapshot state = new LentSnapshot(window, time, 0, true, starts, participants, probes);
        WriterFiles access = new WriterFiles(files);
        writers.forEach(writer -> writer.run(plugin -> plugin.open(access, state)));
        access.endOpening();
        if (window == 0) {
            write(state);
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
                    probes));
        }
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
