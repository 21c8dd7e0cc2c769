package dev.waveloom.oscillator.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.stepping.internal.Step;
import dev.waveloom.stepping.internal.VerifiedModel;
import java.util.List;

/** A unit mass, tied by springs to a wall and to the other mass: u″ + (4π² + 16π²) u = 16π² u_other. */
final class MassModel implements VerifiedModel {
    private static final double WALL_STIFFNESS = 4 * Math.PI * Math.PI;
    private static final double COUPLING_STIFFNESS = 16 * Math.PI * Math.PI;
    private static final double STIFFNESS = WALL_STIFFNESS + COUPLING_STIFFNESS;

    private final Side side;
    private final Integrator integrator;
    private final Port other;
    private final List<Port> ports;

    MassModel(Side side, Integrator integrator) {
        this.side = side;
        this.integrator = integrator;
        Mesh origin = Mesh.of("spring", 2, 0, 0);
        this.other = Port.input(side.other().port(), origin);
        this.ports = List.of(other, Port.output(side.port(), origin));
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public double[] initialState(double time) {
        double u = side.displacement(time);
        return new MotionState(
                        u,
                        side.velocity(time),
                        COUPLING_STIFFNESS * side.other().displacement(time) - STIFFNESS * u)
                .toArray();
    }

    @Override
    public void step(Step step, double[] from, double[] to) {
        double[] displacement = new double[1];
        MotionState end = integrator.step(step, MotionState.of(from), STIFFNESS, time -> {
            step.window().read(other, time, displacement);
            return COUPLING_STIFFNESS * displacement[0];
        });
        System.arraycopy(end.toArray(), 0, to, 0, to.length);
    }

    @Override
    public void output(Port port, double time, double[] state, double[] values) {
        values[0] = MotionState.of(state).u();
    }

    @Override
    public int order() {
        return integrator.order();
    }

    /** The amplitude with which it would swing on if the other mass were held at zero. */
    @Override
    public double norm(double[] state) {
        MotionState motion = MotionState.of(state);
        return Math.sqrt(motion.u() * motion.u() + motion.v() * motion.v() / STIFFNESS);
    }

    @Override
    public double error(double time, double[] state) {
        return Math.abs(MotionState.of(state).u() - side.displacement(time));
    }
}
