package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.util.Optional;

/** A field as one reader sees it. It shares nothing that it writes with other readers, who may run at the same time. */
public final class FieldReader {
    private final CoupledField field;
    private final boolean readsGuess;
    private final Guarded<Interpolator> interpolator;
    private final Optional<MeshTransfer> transfer;
    private final SampleBuffer mappedPast;
    private final SampleBuffer mapped;

    /** The writer's pass that {@link #mapped} came from, if from any. */
    private long mappedPass = -1;

    /**
     * The way to a reader's port.
     *
     * @param readsGuess whether the reader sees x, and not this iteration's output
     * @param transfer none where the meshes are the same
     */
    public FieldReader(
            CoupledField field,
            Port reader,
            boolean readsGuess,
            Guarded<Interpolator> interpolator,
            Optional<MeshTransfer> transfer) {
        this.field = field;
        this.readsGuess = readsGuess;
        this.interpolator = interpolator;
        this.transfer = field.definition().bounds().after(transfer);
        this.mappedPast = new SampleBuffer(reader.size());
        this.mapped = new SampleBuffer(reader.size());
    }

    public CoupledField field() {
        return field;
    }

    /** The newest waveform on the reader's mesh, valid for one pass. */
    public FieldWaveform open(TimeWindow window) {
        boolean seesGuess = readsGuess || field.isReplaced();
        SampleBuffer samples = seesGuess ? field.guess() : field.written();
        if (transfer.isEmpty()) {
            return new FieldWaveform(field.past(), samples, interpolator, window, Bounds.NONE);
        }
        if (!mappedPast.hasTimesOf(field.past(), 0)) {
            mapPast(transfer.get());
        }
        map(samples, samples.count(), mapped, transfer.get());
        mappedPass = seesGuess ? -1 : field.pass();
        return new FieldWaveform(
                mappedPast, mapped, interpolator, window, field.definition().bounds());
    }

    /** A reader that saw the accepted pass has the start value on its mesh already. */
    private void mapPast(MeshTransfer transfer) {
        SampleBuffer past = field.past();
        int last = past.count() - 1;
        if (mappedPass == field.acceptedPass()) {
            map(past, last, mappedPast, transfer);
            mappedPast.append(past.time(last), mapped.last());
        } else {
            map(past, past.count(), mappedPast, transfer);
        }
    }

    private static void map(SampleBuffer source, int count, SampleBuffer target, MeshTransfer transfer) {
        target.clear();
        for (int k = 0; k < count; k++) {
            transfer.apply(source.values(k), target.append(source.time(k)));
        }
    }
}
