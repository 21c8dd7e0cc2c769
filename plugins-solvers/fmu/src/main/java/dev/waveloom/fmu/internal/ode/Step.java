package dev.waveloom.fmu.internal.ode;

import org.ejml.data.DMatrixRMaj;

/** A finished step, with its collocation polynomial. */
public final class Step {
    /** The stages' places in a step. */
    static final double[] NODES = {(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1};

    private final double start;
    private final double end;
    private final double[] state;
    private final DMatrixRMaj increments;
    private final double[] errors;

    Step(double start, double end, double[] state, DMatrixRMaj increments, double[] errors) {
        this.start = start;
        this.end = end;
        this.state = state;
        this.increments = increments;
        this.errors = errors;
    }

    public double start() {
        return start;
    }

    public double end() {
        return end;
    }

    /** The estimate of its error in one state. */
    public double error(int index) {
        return Math.abs(errors[index]);
    }

    /** The state at a time: the cubic through the start and the three stages. */
    public double[] at(double time) {
        double theta = (time - start) / (end - start);
        double[] values = state.clone();
        for (int stage = 0; stage < 3; stage++) {
            double weight = theta / NODES[stage];
            for (int other = 0; other < 3; other++) {
                weight *= other == stage ? 1 : (theta - NODES[other]) / (NODES[stage] - NODES[other]);
            }
            for (int i = 0; i < values.length; i++) {
                values[i] += weight * increments.get(stage, i);
            }
        }
        return values;
    }
}
