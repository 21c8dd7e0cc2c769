package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** One pass of a solver, which checks its reads and keeps its writes. */
final class RecordingWindow implements Window {
    private record SampledWaveform(Samples samples, PiecewisePolynomial polynomial) implements Waveform {}

    private static final int WAVEFORM_STEPS = 16;

    private final double start;
    private final double size;
    private final List<Port> ports;
    private final SolverDriver.Inputs inputs;
    private final Map<Port, NavigableMap<Double, double[]>> outputs = new LinkedHashMap<>();

    RecordingWindow(double start, double size, List<Port> ports, SolverDriver.Inputs inputs) {
        this.start = start;
        this.size = size;
        this.ports = ports;
        this.inputs = inputs;
        ports.stream().filter(port -> !port.isInput()).forEach(port -> outputs.put(port, new TreeMap<>()));
    }

    @Override
    public double start() {
        return start;
    }

    @Override
    public double end() {
        return start + size;
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public void read(Port input, double time, double[] values) {
        assertTrue(ports.contains(input) && input.isInput(), () -> input + " is none of the solver's inputs");
        assertEquals(input.size(), values.length, () -> "the length of the array for " + input);
        double at = snapToWindow(time, input);
        Arrays.setAll(values, index -> inputs.value(input, index, at));
    }

    @Override
    public Waveform waveform(Port input) {
        double[] times = new double[WAVEFORM_STEPS + 1];
        double[][] values = new double[times.length][input.size()];
        for (int k = 0; k < times.length; k++) {
            times[k] = time(k, WAVEFORM_STEPS);
            read(input, times[k], values[k]);
        }
        return new SampledWaveform(Samples.of(times, values), PiecewisePolynomial.bezier(1, times, values));
    }

    @Override
    public void write(Port output, double time, double[] values) {
        NavigableMap<Double, double[]> samples = outputs.get(output);
        if (samples == null) {
            throw new AssertionError(output + " is none of the solver's outputs");
        }
        assertEquals(output.size(), values.length, () -> "the length of a sample of " + output);
        Vectors.assertFinite(values, "a sample of " + output);
        double at = snapToWindow(time, output);
        double previous = samples.isEmpty() ? start : samples.lastKey();
        assertTrue(at > previous, () -> output + " is written at t = " + at + ", which is not after " + previous);
        samples.put(at, values.clone());
    }

    /** The samples of each output, after its start value. */
    Map<String, Samples> written(Function<String, double[]> startValues) {
        Map<String, Samples> written = new LinkedHashMap<>();
        outputs.forEach((output, samples) -> {
            assertTrue(samples.containsKey(end()), () -> output + " has no sample at the window's end, t = " + end());
            samples.put(start, startValues.apply(output.name()));
            double[] times = samples.keySet().stream().mapToDouble(time -> time).toArray();
            written.put(output.name(), Samples.of(times, samples.values().toArray(double[][]::new)));
        });
        return written;
    }

    /** The time, moved to the window's start or end if it is within round-off of that. */
    private double snapToWindow(double time, Port port) {
        double roundOff = 1e-10 * size + 4 * Math.ulp(Math.abs(start) + size);
        assertTrue(
                time >= start - roundOff && time <= end() + roundOff,
                () -> port + " is used at t = " + time + ", outside the window [" + start + ", " + end() + "]");
        if (time <= start + roundOff) {
            return start;
        }
        return time >= end() - roundOff ? end() : time;
    }
}
