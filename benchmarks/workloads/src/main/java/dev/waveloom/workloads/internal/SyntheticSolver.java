package dev.waveloom.workloads.internal;

import static dev.waveloom.workloads.internal.Side.frac;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** A writes f = s(t) − a·u, and B integrates τ·u′ = f − u by implicit Euler. */
final class SyntheticSolver implements Solver {
    private static final double TAU = 0.001;

    /** The distance over which B's input is spread, on a line of length one. */
    private static final double DIFFUSION_LENGTH = 0.01;

    private final SolverContext context;
    private final boolean isA;
    private final int steps;
    private final Port input;
    private final Port output;
    private final double[] a;
    private final double[] w;
    private final double[] u;
    private final double[] f;
    private final double[] checkpoint;
    private final double[] spread;
    private int untimedWindows;

    SyntheticSolver(SolverContext context) {
        this.context = context;
        isA = context.options().get(Side.OPTION) == Side.A;
        steps = context.options().get(SyntheticProvider.STEPS);
        untimedWindows = context.options().get(SyntheticProvider.WARM_UP);
        int m = context.options().get(Side.SIZE);
        double[] xy = new double[2 * m];
        Arrays.setAll(xy, i -> i % 2 == 0 ? (0.5 * i + 0.5) / m : 0);
        Mesh mesh = Mesh.of("line", 2, xy);
        input = Port.input(isA ? "u" : "f", mesh);
        output = Port.output(isA ? "f" : "u", mesh);
        a = new double[isA ? m : 0];
        w = new double[a.length];
        Arrays.setAll(a, i -> 0.2 + 2.3 * xy[2 * i]);
        Arrays.setAll(w, i -> 1 + 4 * frac(Side.GOLDEN * i));
        u = new double[m];
        f = new double[m];
        checkpoint = new double[isA ? 0 : m];
        spread = new double[!isA && context.options().get(SyntheticProvider.DIFFUSION) ? m : 0];
    }

    @Override
    public List<Port> ports() {
        return List.of(input, output);
    }

    @Override
    public OptionalInt steps() {
        return OptionalInt.of(steps);
    }

    @Override
    public void startValues(StartValues values) {
        values.write(output, isA ? f : u);
    }

    @Override
    public void advance(Window window) {
        if (untimedWindows == 0) {
            untimedWindows--;
            Side.reportTime(context, "ready");
        }
        for (int step = 1; step <= steps; step++) {
            double time = window.time(step, steps);
            window.read(input, time, isA ? u : f);
            if (isA) {
                force(time);
            } else {
                diffuse();
                relax(window.size() / steps / TAU);
            }
            window.write(output, time, isA ? f : u);
        }
    }

    @Override
    public void reject() {
        System.arraycopy(checkpoint, 0, u, 0, checkpoint.length);
    }

    @Override
    public void accept() {
        untimedWindows--;
        System.arraycopy(u, 0, checkpoint, 0, checkpoint.length);
    }

    @Override
    public void finish() {
        Side.reportTime(context, "done");
        context.metric(
                "checksum", Math.sqrt(Arrays.stream(checkpoint).map(v -> v * v).sum() / u.length));
    }

    private void force(double time) {
        for (int i = 0; i < f.length; i++) {
            double p = frac(w[i] * time);
            double q = p * (1 - p);
            f[i] = 16 * q * q - a[i] * u[i];
        }
    }

    /** Smoothing exponentially from each end is convolving with exp(−|x| / ℓ) / 2ℓ, which ties every value to every other. */
    private void diffuse() {
        double share = 1 - Math.exp(-1 / (DIFFUSION_LENGTH * f.length));
        double mean = 0;
        for (int i = 0; i < spread.length; i++) {
            mean += share * (f[i] - mean);
            spread[i] = mean;
        }
        mean = 0;
        for (int i = spread.length - 1; i >= 0; i--) {
            mean += share * (spread[i] - mean);
            f[i] = (f[i] + mean) / 2;
        }
    }

    private void relax(double r) {
        for (int i = 0; i < u.length; i++) {
            u[i] = (u[i] + r * f[i]) / (1 + r);
        }
    }
}
