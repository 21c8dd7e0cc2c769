package dev.waveloom.workloads.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.List;
import java.util.stream.IntStream;

/** In window k, A writes k·g on a Fibonacci lattice, and B reads it on that lattice turned. */
final class SphereSolver implements Solver {
    private final SolverContext context;
    private final Port port;
    private final double[] g;
    private final double[] values;
    private int k;

    SphereSolver(SolverContext context) {
        this.context = context;
        boolean isA = context.options().get(Side.OPTION) == Side.A;
        int n = context.options().get(Side.SIZE);
        double[] xyz = new double[3 * n];
        g = new double[n];
        values = new double[n];
        for (int i = 0; i < n; i++) {
            double c = 1 - (2 * i + 1.0) / n;
            double s = Math.sqrt(1 - c * c);
            double angle = 2 * Math.PI * Side.frac(Side.GOLDEN * i) + (isA ? 0 : 1);
            double[] p = isA
                    ? new double[] {s * Math.cos(angle), s * Math.sin(angle), c}
                    : new double[] {c, s * Math.cos(angle), s * Math.sin(angle)};
            System.arraycopy(p, 0, xyz, 3 * i, 3);
            g[i] = Math.sin(3 * p[0]) * Math.cos(2 * p[1]) + Math.exp(p[2]);
        }
        Mesh mesh = Mesh.of("sphere", 3, xyz);
        port = isA ? Port.output("f", mesh) : Port.input("f", mesh);
        Side.reportTime(context, "meshed");
    }

    @Override
    public List<Port> ports() {
        return List.of(port);
    }

    @Override
    public void startValues(StartValues start) {
        if (!port.isInput()) {
            start.write(port, values);
        }
    }

    @Override
    public void advance(Window window) {
        k++;
        if (port.isInput()) {
            window.read(port, window.end(), values);
        } else {
            for (int i = 0; i < values.length; i++) {
                values[i] = k * g[i];
            }
            window.write(port, window.end(), values);
        }
        if (k == 1) {
            Side.reportTime(context, "ready");
        }
    }

    @Override
    public void reject() {
        k--;
    }

    @Override
    public void accept() {}

    @Override
    public void finish() {
        Side.reportTime(context, "done");
        context.metric(
                "max_error",
                IntStream.range(0, g.length)
                        .mapToDouble(i -> Math.abs(values[i] / k - g[i]))
                        .max()
                        .orElseThrow());
    }
}
