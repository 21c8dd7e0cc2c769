package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.engine.data.FieldWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A time between two windows, as one solver sees it during one call. */
final class SolverPoint implements CouplingPoint {
    private final double time;
    private final SolverPorts ports;
    private final Consumer<String> stop;
    private final Map<FieldWriter, double[]> written = new LinkedHashMap<>();

    SolverPoint(double time, SolverPorts ports, Consumer<String> stop) {
        this.time = time;
        this.ports = ports;
        this.stop = stop;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public void read(Port input, double[] values) {
        ports.read(input, values);
    }

    @Override
    public void write(Port output, double[] values) {
        ports.output(output).check(time, values);
        ports.output(output).writers().forEach(writer -> written.put(writer, values.clone()));
    }

    @Override
    public void requestStop(String reason) {
        stop.accept(reason);
    }

    /** The values that the solver has given, by the field that they are for. */
    Map<FieldWriter, double[]> written() {
        return written;
    }
}
