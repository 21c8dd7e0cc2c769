package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.TimeWindow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Carries what a solver writes to the mesh that the field is exchanged on, and follows it through changes of mesh. */
public final class FieldWriter {
    private final CoupledField field;
    private final Route route;
    private final UnaryOperator<Port> exchangePort;

    private Port port;
    private Optional<MeshTransfer> transfer;
    private double[] transferred = {};

    /** The latest sample and its gradient as the solver wrote them, where they are transferred. */
    private double[] raw = {};

    private double[] rawGradient = {};

    /** The samples as the solver wrote them, by time, if someone has asked for a {@link #view}. */
    private final Map<Double, double[]> kept = new HashMap<>();

    private boolean keeps;
    private double[] keptStart;

    /**
     * A writer.
     *
     * @param transfer what the route gave for the present meshes
     * @param exchangePort from the solver's present port, where the field is to be exchanged
     */
    public FieldWriter(
            CoupledField field,
            Port port,
            Optional<MeshTransfer> transfer,
            Route route,
            UnaryOperator<Port> exchangePort) {
        this.field = field;
        this.port = port;
        this.transfer = transfer;
        this.route = route;
        this.exchangePort = exchangePort;
        this.keptStart = new double[0];
    }

    /** The field as the solver writes it. From now on its samples are kept for that. */
    public FieldView view() {
        keeps = true;
        keptStart = new double[port.size()];
        return new FieldView() {
            @Override
            public Port port() {
                return port;
            }

            @Override
            public double[] startValue() {
                return keptStart;
            }

            @Override
            public double[] output(int sample) {
                return Objects.requireNonNull(kept.get(field.time(sample)));
            }
        };
    }

    public CoupledField field() {
        return field;
    }

    public void writeStart(double[] values) {
        keptStart = keeps ? values.clone() : keptStart;
        field.setStartValue(transfer.isEmpty() ? values : transfer(values));
    }

    /** Takes the value that it jumps to between two windows. */
    public void writeJump(double[] values) {
        keptStart = keeps ? values.clone() : keptStart;
        field.jumpTo(transfer.isEmpty() ? values : transfer(values));
    }

    public void writeStartGradient(double[] gradient) {
        if (transfer.isPresent() && raw.length > 0) {
            rawGradient = gradient.clone();
            field.setStartValue(transferRaw());
        }
        field.gradients().filter(any -> port == field.port()).ifPresent(gradients -> gradients.setStart(gradient));
    }

    /** Whether a sample does no more than enter the field as it is. */
    public boolean isDirect() {
        return !keeps && transfer.isEmpty() && !field.definition().increments();
    }

    public void write(double time, double[] values, TimeWindow window) {
        if (keeps) {
            if (field.count() == 0) {
                kept.clear();
            }
            keptStart = values.clone();
            kept.put(time, keptStart);
        }
        if (transfer.isEmpty() && !field.definition().increments()) {
            field.write(time, values, window);
        } else {
            store(time, transfer(values), window);
        }
    }

    /** Takes the gradient of the latest sample. */
    public void writeGradient(double time, double[] gradient, TimeWindow window) {
        if (transfer.isPresent()) {
            rawGradient = gradient.clone();
            field.discardFrom(time);
            store(time, transferRaw(), window);
        }
        field.gradients().filter(any -> port == field.port()).ifPresent(gradients -> gradients.put(time, gradient));
    }

    /** Takes samples on another mesh from now on. Until the field follows, they are mapped to the old one. */
    public void remesh(Port replacement) {
        port = replacement;
        transfer = Optional.of(route.between(port, field.port()).orElse(MeshTransfer.COPY));
    }

    /** Between two windows: moves the field to where it is now to be exchanged, if that is elsewhere. */
    public Optional<MeshChange> followMeshes() {
        Port old = field.port();
        Port wanted = exchangePort.apply(port);
        if (wanted.mesh() == old.mesh()) {
            return Optional.empty();
        }
        transfer = route.between(port, wanted);
        field.moveTo(wanted);
        field.setStartValue(transferRaw());
        if (wanted == port && rawGradient.length > 0) {
            field.gradients().ifPresent(gradients -> gradients.setStart(rawGradient));
        }
        return Optional.of(new MeshChange(field, () -> route.mapping(old, wanted)));
    }

    /** After a pass: moves the field likewise, with what it has of this window, if its mapping can carry that over. */
    public Optional<MeshChange> followMeshes(TimeWindow window) {
        Port wanted = exchangePort.apply(port);
        Optional<MeshTransfer> map =
                wanted.mesh() == field.mesh() ? Optional.empty() : route.mapping(field.port(), wanted);
        if (map.isEmpty()) {
            return Optional.empty();
        }
        transfer = route.between(port, wanted);
        field.moveTo(wanted, map.get(), window);
        store(window.end(), transferRaw(), window);
        if (wanted == port && rawGradient.length > 0) {
            field.gradients().ifPresent(gradients -> gradients.put(window.end(), rawGradient));
        }
        return Optional.of(new MeshChange(field, () -> map));
    }

    private void store(double time, double[] values, TimeWindow window) {
        if (field.definition().increments()) {
            double[] start = field.startValue();
            Arrays.setAll(values, i -> start[i] + values[i]);
        }
        field.write(time, values, window);
    }

    private double[] transfer(double[] values) {
        raw = raw.length == values.length ? raw : new double[values.length];
        System.arraycopy(values, 0, raw, 0, raw.length);
        rawGradient = new double[0];
        return transferRaw();
    }

    private double[] transferRaw() {
        transferred = transferred.length == field.port().size()
                ? transferred
                : new double[field.port().size()];
        if (rawGradient.length > 0) {
            transfer.orElse(MeshTransfer.COPY).apply(raw, rawGradient, transferred);
        } else {
            transfer.orElse(MeshTransfer.COPY).apply(raw, transferred);
        }
        return transferred;
    }
}
