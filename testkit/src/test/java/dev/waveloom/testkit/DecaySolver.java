package dev.waveloom.testkit;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.List;
import java.util.OptionalInt;

/** y′ = f − y by BDF2, whose state is two values: the older is easily left out of a checkpoint. */
final class DecaySolver implements Solver {
    public static final class Factory extends FaultyProvider implements SolverProvider {
        @Override
        public Solver create(SolverContext context) {
            return new DecaySolver(fault(context));
        }
    }

    private static final int STEPS = 2;

    private final Mesh mesh = Mesh.of("point", 1, 0);
    private final Port source = Port.input("f", mesh);
    private final Port value = Port.output("y", mesh);
    private final String fault;
    private double[] accepted = {1, 1};
    private double[] y = accepted;
    private double step;

    private DecaySolver(String fault) {
        this.fault = fault;
    }

    @Override
    public List<Port> ports() {
        return List.of(source, value);
    }

    @Override
    public OptionalInt steps() {
        return OptionalInt.of(fault.equals("miscounts") ? 3 : STEPS);
    }

    @Override
    public void startValues(StartValues values) {
        values.write(value, new double[] {y[0]});
    }

    @Override
    public void advance(Window window) {
        if (step == 0 || !fault.equals("caches-step")) {
            step = window.size() / STEPS;
        }
        double[] f = new double[1];
        for (int k = 1; k <= (fault.equals("stops-short") ? 1 : STEPS); k++) {
            window.read(source, window.time(k, STEPS) + (fault.equals("reads-ahead") ? step : 0), f);
            y = new double[] {(4 * y[0] - y[1] + 2 * step * f[0]) / (3 + 2 * step), y[0]};
            window.write(value, window.time(k, STEPS), new double[] {y[0]});
        }
    }

    @Override
    public void reject() {
        y = fault.equals("restores-half") ? new double[] {accepted[0], y[1]} : accepted;
    }

    @Override
    public void accept() {
        accepted = y;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDoubles("y", fault.equals("saves-half") ? new double[] {y[0], y[0]} : y);
    }

    @Override
    public void load(StateReader state) {
        accepted = state.getDoubles("y");
        y = accepted;
    }
}
