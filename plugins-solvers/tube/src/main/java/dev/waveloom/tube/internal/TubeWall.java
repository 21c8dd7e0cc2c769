package dev.waveloom.tube.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.Port;
import dev.waveloom.stepping.internal.ArrayModel;
import dev.waveloom.stepping.internal.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Independent elastic rings with no mass: A = (2c² / (2c² − p))². Its state is the area A at each node. */
final class TubeWall implements ArrayModel {
    private final Tube tube;
    private final Port pressure;
    private final List<Port> ports;

    TubeWall(Tube tube) {
        this.tube = tube;
        Mesh mesh = tube.mesh();
        this.pressure = Port.input("pressure", mesh);
        this.ports = List.of(pressure, Port.output("area", mesh));
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public double[] initialState(double time) {
        double[] area = new double[tube.nodes()];
        Arrays.fill(area, 1);
        return area;
    }

    @Override
    public void step(Step step, double[] from, double[] area) {
        double[] p = new double[area.length];
        step.window().read(pressure, step.end(), p);
        double burst = 2 * tube.waveSpeedSquared();
        for (int i = 0; i < p.length; i++) {
            if (!(p[i] < burst)) {
                throw tube.rejection(step.end(), i, "a pressure", p[i], "bursts the wall");
            }
            double radius = burst / (burst - p[i]);
            area[i] = radius * radius;
        }
    }

    @Override
    public void output(Port port, double time, double[] area, double[] values) {
        System.arraycopy(area, 0, values, 0, values.length);
    }

    @Override
    public Optional<Domain> domain(double time, double[] area) {
        return Optional.of(tube.domain().with("area", area));
    }
}
