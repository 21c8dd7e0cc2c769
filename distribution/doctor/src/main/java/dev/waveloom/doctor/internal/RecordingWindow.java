package dev.waveloom.doctor.internal;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A window for one more pass of a solver: the loop's input, perhaps shifted, and an output that is only recorded. */
final class RecordingWindow implements Window {
    private final Window window;
    private final boolean forwards;
    private final Optional<Port> shifted;
    private final double shift;
    private final Map<Port, OutputSamples> written = new HashMap<>();
    private boolean remeshed;

    private RecordingWindow(Window window, boolean forwards, Optional<Port> shifted, double shift) {
        this.window = window;
        this.forwards = forwards;
        this.shifted = shifted;
        this.shift = shift;
    }

    /** The pass that the loop asked for, whose output it gets. */
    static RecordingWindow real(Window window) {
        return new RecordingWindow(window, true, Optional.empty(), 0);
    }

    static RecordingWindow repeated(Window window) {
        return new RecordingWindow(window, false, Optional.empty(), 0);
    }

    /** With one input shifted by a share of its largest value, or of 1 if it is zero. */
    static RecordingWindow shifted(Window window, Port input, double share) {
        double largest = largest(window, input);
        return new RecordingWindow(window, false, Optional.of(input), share * (largest > 0 ? largest : 1));
    }

    /** An input's largest magnitude at the window's end. */
    static double largest(Window window, Port input) {
        Samples samples = window.waveform(input).samples();
        return Arrays.stream(samples.values(samples.count() - 1))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    OutputSamples output(Port port) {
        return written.computeIfAbsent(port, any -> new OutputSamples());
    }

    @Override
    public double start() {
        return window.start();
    }

    @Override
    public double end() {
        return window.end();
    }

    @Override
    public double size() {
        return window.size();
    }

    @Override
    public void read(Port input, double time, double[] values) {
        window.read(input, time, values);
        if (isShifted(input)) {
            System.arraycopy(moved(values), 0, values, 0, values.length);
        }
    }

    @Override
    public Waveform waveform(Port input) {
        Waveform original = window.waveform(input);
        if (!isShifted(input)) {
            return original;
        }
        Samples given = original.samples();
        Samples samples = Samples.of(
                IntStream.range(0, given.count()).mapToDouble(given::time).toArray(),
                IntStream.range(0, given.count())
                        .mapToObj(k -> moved(given.values(k)))
                        .toArray(double[][]::new),
                given.borrowed());
        // B-splines sum to 1, so shifting every coefficient shifts the curve.
        PiecewisePolynomial spline = original.polynomial();
        return new Moved(
                samples,
                PiecewisePolynomial.bspline(
                        spline.degree(),
                        spline.knots(),
                        IntStream.range(0, spline.count())
                                .mapToObj(j -> moved(spline.coefficient(j)))
                                .toArray(double[][]::new)));
    }

    @Override
    public void write(Port output, double time, double[] values) {
        if (forwards) {
            window.write(output, time, values);
        }
        output(output).add(time, values);
    }

    @Override
    public void writeGradient(Port output, double[] gradient) {
        if (forwards) {
            window.writeGradient(output, gradient);
        }
    }

    @Override
    public void requestStop(String reason) {
        if (forwards) {
            window.requestStop(reason);
        }
    }

    /** An event at the window's end gets the same answer, and changes nothing. */
    @Override
    public boolean announceEvent(double time) {
        return window.announceEvent(forwards ? time : end());
    }

    @Override
    public boolean isOpenEnded() {
        return window.isOpenEnded();
    }

    @Override
    public void endAt(double time) {
        window.endAt(time);
    }

    @Override
    public void remesh(Port old, Port replacement) {
        window.remesh(old, replacement);
        remeshed = true;
    }

    /** Whether the solver changed a mesh in this pass. */
    boolean hasRemeshed() {
        return remeshed;
    }

    boolean isShifted() {
        return shift != 0;
    }

    private boolean isShifted(Port input) {
        return shifted.equals(Optional.of(input));
    }

    /** The shift grows along the mesh, since a solver may rightly be blind to a uniform one. */
    private double[] moved(double[] values) {
        double[] moved = new double[values.length];
        Arrays.setAll(moved, i -> values[i] + shift * (0.5 + 0.5 * (i + 1) / values.length));
        return moved;
    }

    private record Moved(Samples samples, PiecewisePolynomial polynomial) implements Waveform {}
}
