package dev.waveloom.tube.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.Port;
import dev.waveloom.stepping.internal.ArrayModel;
import dev.waveloom.stepping.internal.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Inviscid flow with velocity u and pressure p in a tube of given area A, in finite volumes with implicit Euler. With ₊
 * and ₋ for the means of inner node i and its right or left neighbour, and ° for the step's start,
 *
 * <pre>
 * (A − A°)ᵢ δx/δt + A₊u₊ − A₋u₋ = 0
 * (Au − A°u°)ᵢ δx/δt + A₊u₊uᵢ − A₋u₋uᵢ₋₁ + [A₊(pᵢ₊₁ − pᵢ) + A₋(pᵢ − pᵢ₋₁)] / 2 = 0.
 * </pre>
 *
 * At the inlet u is given and p is linear; at the outlet u is linear and p reflects no wave. The equations need no
 * iteration: for a given A the first are linear in u alone, and the second are then linear in p.
 */
final class TubeFluid implements ArrayModel {
    /** The velocity at the inlet. */
    record Inflow(double mean, double amplitude, double frequency) {
        double at(double time) {
            return mean + amplitude * StrictMath.sin(2 * Math.PI * frequency * time);
        }
    }

    /** Area, velocity and pressure at each node, which a state array holds one after the other. */
    private record Flow(double[] area, double[] u, double[] p) {
        static Flow of(double[] state) {
            int n = state.length / 3;
            return new Flow(
                    Arrays.copyOfRange(state, 0, n),
                    Arrays.copyOfRange(state, n, 2 * n),
                    Arrays.copyOfRange(state, 2 * n, 3 * n));
        }

        void copyTo(double[] state) {
            System.arraycopy(area, 0, state, 0, u.length);
            System.arraycopy(u, 0, state, u.length, u.length);
            System.arraycopy(p, 0, state, 2 * u.length, u.length);
        }
    }

    private final Tube tube;
    private final Inflow inflow;
    private final int last;
    private final Port areaPort;
    private final List<Port> ports;

    TubeFluid(Tube tube, Inflow inflow) {
        this.tube = tube;
        this.inflow = inflow;
        this.last = tube.cells();
        Mesh mesh = tube.mesh();
        this.areaPort = Port.input("area", mesh);
        this.ports = List.of(areaPort, Port.output("pressure", mesh));
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public double[] initialState(double time) {
        double[] state = new double[3 * tube.nodes()];
        Arrays.fill(state, 0, tube.nodes(), 1);
        Arrays.fill(state, tube.nodes(), 2 * tube.nodes(), inflow.mean());
        return state;
    }

    @Override
    public void step(Step step, double[] from, double[] to) {
        Flow old = Flow.of(from);
        double[] area = new double[tube.nodes()];
        step.window().read(areaPort, step.end(), area);
        for (int i = 0; i <= last; i++) {
            if (!(area[i] > 0)) {
                throw tube.rejection(step.end(), i, "an area", area[i], "closes the tube");
            }
        }
        double[] u = velocities(step, old, area);
        double[] p = pressures(step, old, area, u);
        for (int i = 0; i <= last; i++) {
            if (!Double.isFinite(p[i])) {
                throw tube.rejection(step.end(), i, "an area", area[i], "gives a non-finite pressure");
            }
        }
        new Flow(area, u, p).copyTo(to);
    }

    @Override
    public void output(Port port, double time, double[] state, double[] values) {
        System.arraycopy(state, 2 * values.length, values, 0, values.length);
    }

    @Override
    public Optional<Domain> domain(double time, double[] state) {
        Flow flow = Flow.of(state);
        return Optional.of(tube.domain().with("velocity", flow.u()).with("pressure", flow.p()));
    }

    /**
     * Marches the balance of mass from the inlet, for a guess of the discharge A₊u₊ through the first face. The result
     * is affine in that guess, so one correction makes it linear at the outlet.
     */
    private double[] velocities(Step step, Flow old, double[] area) {
        double gridSpeed = gridSpeed(step);
        double[] u = new double[tube.nodes()];
        double[] perDischarge = new double[tube.nodes()];
        u[0] = inflow.at(step.end());
        double discharge = face(area, 0) * u[0];
        for (int i = 1; i <= last; i++) {
            u[i] = 2 * discharge / face(area, i - 1) - u[i - 1];
            perDischarge[i] = 2 / face(area, i - 1) - perDischarge[i - 1];
            discharge -= (area[i] - old.area()[i]) * gridSpeed;
        }
        double correction = -secondDifferenceAtOutlet(u) / secondDifferenceAtOutlet(perDischarge);
        for (int i = 1; i <= last; i++) {
            u[i] += correction * perDischarge[i];
        }
        return u;
    }

    /** Marches the balance of momentum for the rises pᵢ₊₁ − pᵢ, and sums them back from the outlet. */
    private double[] pressures(Step step, Flow old, double[] area, double[] u) {
        double gridSpeed = gridSpeed(step);
        double[] rises = new double[last];
        for (int i = 1; i < last; i++) {
            double right = face(area, i);
            double left = face(area, i - 1);
            double inertia = (area[i] * u[i] - old.area()[i] * old.u()[i]) * gridSpeed
                    + right * face(u, i) * u[i]
                    - left * face(u, i - 1) * u[i - 1];
            if (i == 1) {
                rises[0] = -2 * inertia / (right + left);
            }
            rises[i] = -(2 * inertia + left * rises[i - 1]) / right;
        }
        double[] p = new double[tube.nodes()];
        p[last] = outletPressure(step, old, u[last]);
        for (int i = last - 1; i >= 0; i--) {
            p[i] = p[i + 1] - rises[i];
        }
        return p;
    }

    /** Keeps the incoming wave's Riemann invariant, u + 4√(c² − p/2), as it was. */
    private double outletPressure(Step step, Flow old, double velocity) {
        double waveSpeed = Math.sqrt(tube.waveSpeedSquared() - old.p()[last] / 2) - (velocity - old.u()[last]) / 4;
        if (waveSpeed <= 0) {
            throw tube.rejection(step.end(), last, "a velocity", velocity, "is more than the outlet can pass");
        }
        return 2 * (tube.waveSpeedSquared() - waveSpeed * waveSpeed);
    }

    /** δx/δt. */
    private double gridSpeed(Step step) {
        return tube.length() / tube.cells() / step.size();
    }

    private double secondDifferenceAtOutlet(double[] values) {
        return values[last] - 2 * values[last - 1] + values[last - 2];
    }

    /** The mean of nodes i and i + 1. */
    private static double face(double[] values, int i) {
        return (values[i] + values[i + 1]) / 2;
    }
}
