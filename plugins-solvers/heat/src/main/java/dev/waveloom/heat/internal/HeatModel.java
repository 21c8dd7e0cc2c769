package dev.waveloom.heat.internal;

import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.Port;
import dev.waveloom.stepping.internal.Step;
import dev.waveloom.stepping.internal.VerifiedModel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A strip of the heat problem. Its state is the temperature at each node. */
final class HeatModel implements VerifiedModel {
    private final Strip strip;
    private final Material material;
    private final TimeFactor timeFactor;
    private final Integrator integrator;
    private final List<Port> ports;
    private @Nullable HeatEquation equation;

    HeatModel(Strip strip, Material material, TimeFactor timeFactor, Integrator integrator) {
        this.strip = strip;
        this.material = material;
        this.timeFactor = timeFactor;
        this.integrator = integrator;
        this.ports = strip.ports();
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public double[] initialState(double time) {
        return equation().exactTemperatures(time);
    }

    @Override
    public void beginPass() {
        equation().conduction().clearHistory();
    }

    @Override
    public void step(Step step, double[] from, double[] to) {
        integrator.step(equation(), step, from, to);
    }

    @Override
    public void output(Port port, double time, double[] state, double[] values) {
        for (CouplingEdge edge : strip.edges()) {
            if (edge.output().equals(port)) {
                equation().output(edge, time, state, values);
            }
        }
    }

    @Override
    public int order() {
        return integrator.order();
    }

    @Override
    public double norm(double[] state) {
        return equation().norm(state);
    }

    @Override
    public double error(double time, double[] state) {
        return norm(equation().errors(time, state));
    }

    @Override
    public Optional<Domain> domain(double time, double[] state) {
        return Optional.of(strip.mesh()
                .domain("strip", strip.mesh().coordinates())
                .with("temperature", state)
                .with("error", equation().errors(time, state)));
    }

    /** Assembled on first use, so that validating a case costs nothing. */
    private HeatEquation equation() {
        if (equation == null) {
            equation = new HeatEquation(strip, material, timeFactor);
        }
        return equation;
    }
}
