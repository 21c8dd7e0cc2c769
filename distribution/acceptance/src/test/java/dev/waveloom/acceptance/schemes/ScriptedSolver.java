package dev.waveloom.acceptance.schemes;

import dev.waveloom.Simulation;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.FinalValues;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solver with at most one input and one output, whose value is a formula, and which notes what it is asked. */
class ScriptedSolver implements Solver {
    /** One value of the output, from the time, the vertex's first coordinate, and the input's first value. */
    interface Formula {
        double at(double time, double x, double input);
    }

    final List<String> passes = new ArrayList<>();
    final List<double[]> read = new ArrayList<>();
    double[] last = {};
    boolean repeatable;
    int steps = 1;
    Port input;
    Port output;

    private final Formula formula;

    ScriptedSolver(String reads, String writes, Formula formula) {
        this(reads, writes, line("point", 0), formula);
    }

    ScriptedSolver(String reads, String writes, Mesh mesh, Formula formula) {
        this.input = reads.isEmpty() ? null : Port.input(reads, mesh);
        this.output = writes.isEmpty() ? null : Port.output(writes, mesh);
        this.formula = formula;
    }

    /** Vertices along the first of two axes, joined by edges. */
    static Mesh line(String name, double... xs) {
        return Mesh.of(
                        name,
                        2,
                        Arrays.stream(xs).flatMap(x -> DoubleStream.of(x, 0)).toArray())
                .withEdges(IntStream.range(1, xs.length)
                        .flatMap(k -> IntStream.of(k - 1, k))
                        .toArray());
    }

    /** A case whose solvers are called a, b and so on. */
    static Simulation couple(String toml, Solver... solvers) {
        Simulation simulation = Simulation.ofText(toml);
        for (int s = 0; s < solvers.length; s++) {
            simulation.solver(String.valueOf((char) ('a' + s)), solvers[s]);
        }
        return simulation;
    }

    @Override
    public List<Port> ports() {
        return Stream.of(input, output).filter(Objects::nonNull).toList();
    }

    @Override
    public void startValues(StartValues values) {
        if (output != null) {
            values.write(output, values(0, 0));
        }
    }

    @Override
    public void advance(Window window) {
        passes.add(window.start() + "-" + window.end());
        repeatable = window.isRepeatable();
        for (int step = 1; step <= steps; step++) {
            double time = window.time(step, steps);
            double[] given = new double[input == null ? 1 : input.size()];
            if (input != null) {
                window.read(input, time, given);
                read.add(given);
            }
            write(window, time, given[0]);
        }
    }

    void write(Window window, double time, double given) {
        if (output != null) {
            window.write(output, time, values(time, given));
        }
    }

    @Override
    public void finish(FinalValues inputs) {
        if (input != null) {
            last = new double[input.size()];
            inputs.read(input, last);
        }
    }

    @Override
    public void reject() {}

    @Override
    public void accept() {}

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {}

    @Override
    public void load(StateReader state) {}

    double[] firstValuesRead() {
        return read.stream().mapToDouble(values -> values[0]).toArray();
    }

    private double[] values(double time, double given) {
        return IntStream.range(0, output.size())
                .mapToDouble(v -> formula.at(time, output.mesh().coordinate(v, 0), given))
                .toArray();
    }
}
