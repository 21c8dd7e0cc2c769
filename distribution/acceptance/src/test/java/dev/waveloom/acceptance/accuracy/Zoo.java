package dev.waveloom.acceptance.accuracy;

import static dev.waveloom.acceptance.accuracy.Model.lagging;
import static dev.waveloom.acceptance.accuracy.Model.memoryless;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Small coupled problems, each of which fools some stopping test. */
final class Zoo {
    /** A value at a time and a vertex. */
    interface Signal {
        double at(double t, int vertex);
    }

    static final double[] MODERATE = between(-3, 0.6, 12);

    private Zoo() {}

    static double waves(double t, int i) {
        return 5 + Math.sin((1 + 3 * (0.618 * i % 1)) * t + i);
    }

    /** Waves that no predictor can follow to better than a few per cent. */
    static double rough(double t, int i) {
        return waves(t, i) + 0.003 * new SplittableRandom(Math.round(t * 1e3) * 1009 + i).nextGaussian();
    }

    /** H(x) = x* + A (x − x*), for a symmetric A with the given eigenvalues. */
    static Problem linear(DoubleFunction<double[]> spectrum, Signal solution, int windows) {
        int m = spectrum.apply(0).length;
        DMatrixRMaj u = RandomMatrices_DDRM.orthogonal(m, m, new Random(0));
        Model.Formula h = (y, t) -> {
            double[] exact = each(m, i -> solution.at(t, i));
            double[] error = symmetric(u, spectrum.apply(t), each(m, i -> y[i] / 2 - exact[i]));
            return each(m, i -> exact[i] + error[i]);
        };
        return new Problem(
                memoryless((x, t) -> each(m, i -> 2 * x[i]), each(m, i -> 2 * solution.at(0, i))),
                memoryless(h, each(m, i -> solution.at(0, i))),
                windows,
                0.1);
    }

    /** Two bodies in close contact, one of them heated. At a rate of 10⁴ the contraction factor is 0.998. */
    static Problem contact(double level, DoubleUnaryOperator rate) {
        DoubleFunction<Model> body = power -> lagging(
                (s, v, t, dt) -> new double[] {
                    (s[0] + dt * (rate.applyAsDouble(t) * v[0] + power)) / (1 + rate.applyAsDouble(t) * dt)
                },
                level);
        return new Problem(body.apply(20), body.apply(0), 10, 0.1);
    }

    /** Nothing happens until t = 1, and until then the flux is pure round-off. */
    static Problem equilibrium() {
        double[] w = between(0.3, 1, 8);
        return new Problem(
                memoryless(
                        (v, t) -> each(8, i -> 7.3 * w[i] * (293.15 + Math.max(t - 1, 0)) - 7.3 * (w[i] * v[i])),
                        new double[8]),
                lagging((s, q, t, dt) -> each(8, i -> (s[i] * w[i] + 10 * dt * q[i]) / w[i]), each(8, i -> 293.15)),
                20,
                0.1);
    }

    /** A body settles to its surroundings, until its flux is the round-off of its temperature. */
    static Problem cooling() {
        double[] start = each(5, i -> 293.15 + 0.01 * i);
        return new Problem(
                memoryless((v, t) -> each(5, i -> 1e4 * (start[i] + 0.001 - v[i])), new double[5]),
                lagging((s, q, t, dt) -> each(5, i -> s[i] + dt * q[i] / 1e3), start),
                80,
                0.1);
    }

    /** Dirichlet-Neumann coupling of rods, each of one cell a side, with conductances from 0.3 to 3 times the contrast. */
    static Problem heat(double contrast) {
        double[] k = between(0.3 * contrast, 3 * contrast, 20);
        Model.Step dirichlet = (s, v, t, dt) -> {
            double[] cell = each(20, i -> (s[i] + dt * (4 * v[i] + 4 * waves(t, i))) / (1 + 8 * dt));
            return new Model.Level(cell, each(20, i -> k[i] * (cell[i] - v[i])));
        };
        return new Problem(
                Model.of(dirichlet, each(20, i -> 5), new double[20]),
                lagging(
                        (s, q, t, dt) -> each(20, i -> (s[i] + dt * (10 * q[i] + 25)) / (1 + 5 * dt)),
                        each(20, i -> 5)),
                20,
                0.5);
    }

    /** A problem of high rank: each vertex has a gain and a frequency of its own. */
    static Problem synthetic(int m) {
        Model.Formula force = (u, t) -> each(m, i -> {
            double phase = (1 + 4 * (0.6180339887498949 * i % 1)) * t % 1;
            return 16 * Math.pow(phase * (1 - phase), 2) - (0.2 + 2.3 * (i + 0.5) / m) * u[i];
        });
        return new Problem(
                memoryless(force, new double[m]),
                lagging((s, f, t, dt) -> each(m, i -> (s[i] + 1e3 * dt * f[i]) / (1 + 1e3 * dt)), new double[m]),
                10,
                0.1);
    }

    /** Sprung masses whose added mass is up to {@code ratio} times their own. A state is displacement and velocity. */
    static Problem piston(double ratio, int m) {
        DMatrixRMaj u = RandomMatrices_DDRM.orthogonal(m, m, new Random(0));
        double[] masses = each(m, i -> ratio / ((1.0 + i) * (1 + i)));
        Model.Step fluid = (s, d, t, dt) -> {
            double[] v = each(m, i -> (d[i] - s[i]) / dt);
            double[] inertia = symmetric(u, masses, each(m, i -> (v[i] - s[m + i]) / dt));
            return new Model.Level(
                    each(2 * m, i -> i < m ? d[i] : v[i - m]),
                    each(m, i -> ratio * Math.sin(3 * t) * u.get(i, 0) + Math.sin(5 * t + i) * t - inertia[i]));
        };
        Model.Step solid = (s, f, t, dt) -> {
            double[] v = each(m, i -> (s[m + i] + dt * (f[i] - 40 * s[i])) / (1 + 40 * dt * dt));
            double[] d = each(m, i -> s[i] + dt * v[i]);
            return new Model.Level(each(2 * m, i -> i < m ? d[i] : v[i - m]), d);
        };
        return new Problem(
                Model.of(fluid, new double[2 * m], new double[m]),
                Model.of(solid, new double[2 * m], new double[m]),
                30,
                0.05);
    }

    /** A random family with a cubic, exponential, saturating or kinked response, and large windows. */
    static Problem nonlinear(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int m = List.of(1, 3, 8, 30).get(random.nextInt(4));
        double strength = List.of(1, 3, 10, 100).get(random.nextInt(4));
        int decay = random.nextInt(3);
        double phase = random.nextDouble(9);
        DMatrixRMaj u = RandomMatrices_DDRM.orthogonal(m, m, random);
        double[] spectrum = each(m, i -> strength / Math.pow(1 + i, decay));
        DoubleUnaryOperator law = List.<DoubleUnaryOperator>of(
                        x -> x + x * x * x, Math::exp, x -> Math.tanh(2 * x) + 0.1 * x, x -> x + 4 * Math.max(x, 0))
                .get(seed % 4);
        DoubleFunction<double[]> exact = t -> each(m, i -> waves(3 * t + phase, i));
        Model.Formula response = (x, t) -> each(m, i -> law.applyAsDouble(x[i] - 5));
        Model.Formula feedback = (y, t) -> {
            double[] x = exact.apply(t);
            double[] atSolution = response.at(x, t);
            double[] push = symmetric(u, spectrum, each(m, i -> y[i] - atSolution[i]));
            return each(m, i -> x[i] - push[i]);
        };
        return new Problem(
                memoryless(response, response.at(exact.apply(0), 0)), memoryless(feedback, exact.apply(0)), 10, 0.1);
    }

    /** One value a side: y = first(x, t) and x = second(y, t). */
    static Problem scalar(ScalarFormula first, ScalarFormula second, double start, int windows) {
        return new Problem(
                memoryless((x, t) -> new double[] {first.at(x[0], t)}, start),
                memoryless((y, t) -> new double[] {second.at(y[0], t)}, start),
                windows,
                0.1);
    }

    interface ScalarFormula {
        double at(double input, double t);
    }

    static double[] each(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    static double[] between(double from, double to, int count) {
        return each(count, i -> from + (to - from) * i / (count - 1));
    }

    static double[] append(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    /** U diag(eigenvalues) Uᵀ v. */
    private static double[] symmetric(DMatrixRMaj u, double[] eigenvalues, double[] v) {
        DMatrixRMaj modes = CommonOps_DDRM.multTransA(u, new DMatrixRMaj(v), null);
        CommonOps_DDRM.multRows(eigenvalues, modes);
        return CommonOps_DDRM.mult(u, modes, null).data;
    }
}
