package dev.waveloom.acceptance.accuracy;

import static dev.waveloom.acceptance.accuracy.Zoo.each;

import dev.waveloom.api.solver.InputRejectedException;
import java.util.Arrays;

/** Flow in an elastic tube, as in examples/tube.toml, but solved by recurrences so that a window is cheap to repeat. */
final class Tube {
    private static final int N = 101;
    private static final double WAVE_SPEED_SQUARED = 1e4 * Math.sqrt(Math.PI) / 2;

    private Tube() {}

    static Problem problem() {
        double[] rest = each(3 * N, i -> i < N ? 1 : i < 2 * N ? 10 : 0);
        return new Problem(
                Model.of(Tube::flow, rest, new double[N]), Model.memoryless(Tube::wall, each(N, i -> 1)), 100, 0.01);
    }

    private static double[] wall(double[] pressure, double t) {
        require(Arrays.stream(pressure).allMatch(p -> p < 2 * WAVE_SPEED_SQUARED));
        return each(N, i -> Math.pow(2 * WAVE_SPEED_SQUARED / (2 * WAVE_SPEED_SQUARED - pressure[i]), 2));
    }

    /** The state is the area, the velocity and the pressure. */
    private static Model.Level flow(double[] old, double[] area, double t, double dt) {
        require(Arrays.stream(area).allMatch(a -> a > 0));
        double speed = 0.1 / dt;
        double[] face = each(N - 1, i -> (area[i] + area[i + 1]) / 2);
        double[] base = new double[N];
        double[] unit = new double[N];
        base[0] = 10 + 3 * Math.sin(10 * Math.PI * t);
        double discharge = face[0] * base[0];
        for (int i = 1; i < N; i++) {
            base[i] = 2 * discharge / face[i - 1] - base[i - 1];
            unit[i] = 2 / face[i - 1] - unit[i - 1];
            discharge -= (area[i] - old[i]) * speed;
        }
        double[] u = each(N, i -> base[i] - bend(base) / bend(unit) * unit[i]);
        double[] inertia = each(
                N - 2,
                i -> (area[i + 1] * u[i + 1] - old[i + 1] * old[N + i + 1]) * speed
                        + face[i + 1] * (u[i + 1] + u[i + 2]) / 2 * u[i + 1]
                        - face[i] * (u[i] + u[i + 1]) / 2 * u[i]);
        double[] forces = new double[N - 1];
        forces[0] = -2 * inertia[0] * face[0] / (face[0] + face[1]);
        for (int i = 1; i < N - 1; i++) {
            forces[i] = -2 * inertia[i - 1] - forces[i - 1];
        }
        double wave = Math.sqrt(WAVE_SPEED_SQUARED - old[3 * N - 1] / 2) - (u[N - 1] - old[2 * N - 1]) / 4;
        require(wave > 0);
        double[] pressure = new double[N];
        pressure[N - 1] = 2 * (WAVE_SPEED_SQUARED - wave * wave);
        for (int i = N - 2; i >= 0; i--) {
            pressure[i] = pressure[i + 1] - forces[i] / face[i];
        }
        return new Model.Level(each(3 * N, i -> (i < N ? area : i < 2 * N ? u : pressure)[i % N]), pressure);
    }

    private static double bend(double[] y) {
        return y[N - 1] - 2 * y[N - 2] + y[N - 3];
    }

    private static void require(boolean isPhysical) {
        if (!isPhysical) {
            throw new InputRejectedException("the tube has burst or collapsed");
        }
    }
}
