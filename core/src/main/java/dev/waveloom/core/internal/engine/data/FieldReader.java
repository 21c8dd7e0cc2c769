package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A field as one reader sees it. It shares nothing that it writes with other readers, who may run at the same time. */
public final class FieldReader implements FieldView {
    /** Which samples a reader is given. */
    public enum Source {
        /** What the writer has written for this window. */
        OUTPUT,
        /** The field's part of x. */
        GUESS,
        /** The value at the window's start, held. */
        START_VALUE
    }

    private final CoupledField field;
    private final Source source;
    private final Guarded<Interpolator> interpolator;
    private final Route route;

    private Port from;
    private Port port;
    private Optional<MeshTransfer> transfer = Optional.empty();
    private SampleBuffer mappedPast = new SampleBuffer(0);
    private SampleBuffer mapped = new SampleBuffer(0);

    /** The writer's pass that {@link #mapped} came from, if from any. */
    private long mappedPass;

    /**
     * The way to a reader's port.
     *
     * @param transfer what the route gave for the present meshes
     */
    public FieldReader(
            CoupledField field,
            Port port,
            Source source,
            Guarded<Interpolator> interpolator,
            Optional<MeshTransfer> transfer,
            Route route) {
        this.field = field;
        this.from = field.port();
        this.port = port;
        this.source = source;
        this.interpolator = interpolator;
        this.route = route;
        use(transfer);
    }

    public CoupledField field() {
        return field;
    }

    @Override
    public Port port() {
        return port;
    }

    /** Gives the field on another mesh from now on. */
    public void remesh(Port replacement) {
        from = field.port();
        port = replacement;
        use(route.between(from, port));
    }

    /**
     * The newest waveform on the reader's mesh, over the field's own window. It is valid for one pass.
     *
     * @param held whether to give the start value, whatever the reader otherwise sees
     */
    public FieldWaveform open(TimeWindow pass, boolean held) {
        followField();
        TimeWindow window = field.windowAround(pass);
        Source seen = held ? Source.START_VALUE : field.isReplaced() ? Source.GUESS : source;
        SampleBuffer samples = switch (seen) {
            case OUTPUT -> field.written();
            case GUESS -> field.guess();
            case START_VALUE -> field.heldOver(window);
        };
        if (transfer.isEmpty()) {
            return new FieldWaveform(field.past(), samples, interpolator, window, Bounds.NONE);
        }
        if (field.definition().increments() || !mappedPast.hasTimesOf(field.past(), 0)) {
            mapPast();
        }
        mapped.clear();
        for (int k = 0; k < samples.count(); k++) {
            map(samples.values(k), seen, samples.time(k), mapped.append(samples.time(k)));
        }
        mappedPass = seen == Source.OUTPUT && !field.definition().increments() ? field.pass() : -1;
        if (field.definition().increments()) {
            countFromStart();
        }
        return new FieldWaveform(
                mappedPast, mapped, interpolator, window, field.definition().bounds());
    }

    @Override
    public double[] output(int sample) {
        followField();
        double[] values = new double[port.size()];
        map(field.written().values(sample), Source.OUTPUT, field.time(sample), values);
        return values;
    }

    @Override
    public double[] startValue() {
        followField();
        double[] values = new double[port.size()];
        map(field.startValue(), Source.START_VALUE, 0, values);
        return values;
    }

    private void followField() {
        if (from != field.port()) {
            remesh(port);
        }
    }

    private void use(Optional<MeshTransfer> given) {
        transfer = field.definition()
                .bounds()
                .after(given.or(() -> Optional.of(MeshTransfer.COPY)
                        .filter(any -> field.definition().increments())));
        mappedPast = new SampleBuffer(port.size());
        mapped = new SampleBuffer(port.size());
        mappedPass = -1;
    }

    /** A reader that saw the accepted pass has the start value on its mesh already. */
    private void mapPast() {
        SampleBuffer past = field.past();
        int last = past.count() - 1;
        mappedPast.clear();
        for (int k = 0; k <= last; k++) {
            if (k == last && mappedPass == field.acceptedPass()) {
                mappedPast.append(past.time(k), mapped.last());
            } else {
                map(past.values(k), Source.START_VALUE, 0, mappedPast.append(past.time(k)));
            }
        }
    }

    private void map(double[] values, Source seen, double time, double[] target) {
        MeshTransfer way = transfer.orElse(MeshTransfer.COPY);
        field.gradients()
                .map(gradients -> switch (seen) {
                    case OUTPUT -> gradients.ofOutput(time);
                    case GUESS -> gradients.ofGuess(time);
                    case START_VALUE -> gradients.start();
                })
                .ifPresentOrElse(gradient -> way.apply(values, gradient, target), () -> way.apply(values, target));
    }

    /** Turns the running sum into the change since the window's start. */
    private void countFromStart() {
        double[] start = mappedPast.last().clone();
        for (SampleBuffer samples : List.of(mappedPast, mapped)) {
            for (int k = 0; k < samples.count(); k++) {
                double[] values = samples.values(k);
                Arrays.setAll(values, i -> values[i] - start[i]);
            }
        }
    }
}
