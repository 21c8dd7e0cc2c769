package dev.waveloom.acceptance.accuracy;

import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Window;
import java.util.ArrayList;
import java.util.List;

/** Runs a {@link Model}, and records its accepted windows. */
final class ModelSolver extends FormulaSolver {
    /** A window: the state and the output at its start, and the samples written. */
    record Accepted(double time, double size, double[] state, double[] start, double[][] samples) {}

    final Model model;
    final List<Accepted> windows = new ArrayList<>();

    private double[] state;
    private double[] start;
    private double[] endState;
    private Accepted latest;

    ModelSolver(String reads, String writes, Model model) {
        super(reads, writes, model.output(), (time, input) -> input);
        withSteps(model.steps());
        this.model = model;
        state = model.state();
        start = model.output();
    }

    @Override
    public void advance(Window window) {
        int steps = model.steps();
        double[][] samples = new double[steps][];
        endState = state;
        for (int k = 0; k < steps; k++) {
            double time = window.time(k + 1, steps);
            double[] values = new double[start.length];
            window.read(input, time, values);
            Model.Level level = model.step().take(endState, values, time, window.size() / steps);
            endState = level.state();
            samples[k] = model.noise().apply(level.output());
            window.write(output, time, samples[k]);
        }
        latest = new Accepted(window.start(), window.size(), state, start, samples);
    }

    @Override
    public void accept() {
        windows.add(latest);
        state = endState;
        start = latest.samples[latest.samples.length - 1];
    }

    @Override
    public void save(StateWriter saved) {
        saved.putDoubles("state", state);
        saved.putDoubles("start", start);
    }

    @Override
    public void load(StateReader saved) {
        state = saved.getDoubles("state");
        start = saved.getDoubles("start");
    }

    /** The samples, without noise, of an accepted window for other samples of the input, which is linear between them. */
    double[][] replay(int index, double[] inputStart, double[][] inputs) {
        Accepted window = windows.get(index);
        int steps = model.steps();
        double[][] samples = new double[steps][];
        double[] current = window.state;
        for (int k = 0; k < steps; k++) {
            int right = ((k + 1) * inputs.length - 1) / steps;
            double theta = (k + 1.0) * inputs.length / steps - right;
            double[] left = right == 0 ? inputStart : inputs[right - 1];
            double[] values = Zoo.each(left.length, i -> (1 - theta) * left[i] + theta * inputs[right][i]);
            double time = window.time + window.size * (k + 1) / steps;
            Model.Level level = model.step().take(current, values, time, window.size / steps);
            current = level.state();
            samples[k] = level.output();
        }
        return samples;
    }
}
