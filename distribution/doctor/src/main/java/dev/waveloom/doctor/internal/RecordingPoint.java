package dev.waveloom.doctor.internal;

import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.Port;
import java.util.function.BiConsumer;

/** A coupling point that also shows a recorder what the solver writes. */
record RecordingPoint(CouplingPoint point, BiConsumer<Port, double[]> recorder) implements CouplingPoint {
    @Override
    public double time() {
        return point.time();
    }

    @Override
    public void read(Port input, double[] values) {
        point.read(input, values);
    }

    @Override
    public void write(Port output, double[] values) {
        point.write(output, values);
        recorder.accept(output, values);
    }

    @Override
    public void requestStop(String reason) {
        point.requestStop(reason);
    }
}
