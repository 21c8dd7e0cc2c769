package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;

/** A solver of one value, whose output at each of its even steps is a formula in the time and its input. */
final class FakeSolver implements Solver {
    static final Mesh POINT = Mesh.of("point", 1, 0);

    final Port input = Port.input("in", POINT);
    final Port output = Port.output("out", POINT);
    final List<String> calls = new ArrayList<>();
    final List<Double> read = new ArrayList<>();

    /** Its steps in a pass, given the number of passes before. */
    IntUnaryOperator steps = pass -> 1;

    /** It rejects any window that is longer. */
    double maxWindow = Double.POSITIVE_INFINITY;

    /** Whether it gives its formula's value between windows too. */
    boolean feedThrough;

    /** The time after which its output is greater by 1, and whether it knows that beforehand. */
    double jump = Double.POSITIVE_INFINITY;

    boolean knowsJump;
    private double offset;

    private final DoubleBinaryOperator formula;
    private int passes;

    FakeSolver(DoubleBinaryOperator formula) {
        this.formula = formula;
    }

    @Override
    public List<Port> ports() {
        return List.of(input, output);
    }

    @Override
    public void startValues(StartValues values) {
        values.write(output, new double[1]);
    }

    @Override
    public void advance(Window window) {
        calls.add("advance");
        if (window.size() > maxWindow) {
            throw new InputRejectedException("the window is too long");
        }
        int count = steps.applyAsInt(passes++);
        double[] value = new double[1];
        for (int k = 1; k <= count; k++) {
            double time = window.time(k, count);
            window.read(input, time, value);
            read.add(value[0]);
            window.write(output, time, new double[] {offset + formula.applyAsDouble(time, value[0])});
        }
        if (jump <= window.end() && !knowsJump) {
            window.announceEvent(jump);
        }
    }

    @Override
    public void updateOutputs(CouplingPoint point) {
        if (feedThrough) {
            double[] value = new double[1];
            point.read(input, value);
            point.write(output, new double[] {offset + formula.applyAsDouble(point.time(), value[0])});
        }
    }

    @Override
    public OptionalDouble nextEventTime() {
        return knowsJump ? OptionalDouble.of(jump) : OptionalDouble.empty();
    }

    @Override
    public boolean handleEvents(CouplingPoint point) {
        if (point.time() < jump) {
            return false;
        }
        jump = Double.POSITIVE_INFINITY;
        offset = 1;
        return true;
    }

    @Override
    public void reject() {
        calls.add("reject");
    }

    @Override
    public void accept() {
        calls.add("accept");
    }
}
