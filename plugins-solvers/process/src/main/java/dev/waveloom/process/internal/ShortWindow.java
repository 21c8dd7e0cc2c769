package dev.waveloom.process.internal;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;

/**
 * A window so short that a program's state stays as it is, on constant inputs. What the program writes at its end is
 * what its outputs are at a coupling point, which preCICE's API has no other way to ask.
 */
record ShortWindow(CouplingPoint point, double size) implements Window {
    /** A window of a small share of the run's. */
    static ShortWindow at(CouplingPoint point, double window) {
        return new ShortWindow(point, Math.max(1e-8 * window, 1e4 * Math.ulp(point.time())));
    }

    @Override
    public double start() {
        return point.time();
    }

    @Override
    public double end() {
        return point.time() + size;
    }

    @Override
    public void read(Port input, double time, double[] values) {
        point.read(input, values);
    }

    @Override
    public Waveform waveform(Port input) {
        double[] values = new double[input.size()];
        point.read(input, values);
        double[] ends = {start(), end()};
        return new Waveform() {
            @Override
            public Samples samples() {
                return Samples.of(ends, new double[][] {values, values});
            }

            @Override
            public PiecewisePolynomial polynomial() {
                return PiecewisePolynomial.bezier(1, ends, new double[][] {values, values});
            }
        };
    }

    @Override
    public void write(Port output, double time, double[] values) {
        point.write(output, values);
    }
}
