package dev.waveloom.fmu.internal.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** All that a Model Exchange FMU is told for an evaluation. Its arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent")
record Point(double time, double[] state, double[] inputs) {
    static Point unpack(double[] packed, int states) {
        return new Point(
                packed[0],
                Arrays.copyOfRange(packed, 1, 1 + states),
                Arrays.copyOfRange(packed, 1 + states, packed.length));
    }

    /** Its numbers in a row. */
    DoubleStream pack() {
        return Stream.of(new double[] {time}, state, inputs).flatMapToDouble(Arrays::stream);
    }

    Point withInputs(double[] other) {
        return new Point(time, state, other);
    }
}
