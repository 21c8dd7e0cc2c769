package dev.waveloom.acceptance.accuracy;

import java.util.function.UnaryOperator;

/**
 * A solver as a pure function, so that a test can solve any of its windows again.
 *
 * @param noise spoils each output of a run, but not those of the exact solution
 */
record Model(Step step, double[] state, double[] output, int steps, UnaryOperator<double[]> noise) {
    /** The state and the output after a step. */
    record Level(double[] state, double[] output) {}

    /** A step of size dt that ends at t. */
    interface Step {
        Level take(double[] state, double[] input, double t, double dt);
    }

    interface Formula {
        double[] at(double[] input, double t);
    }

    interface Update {
        double[] of(double[] state, double[] input, double t, double dt);
    }

    static Model of(Step step, double[] state, double[] output) {
        return new Model(step, state, output, 1, UnaryOperator.identity());
    }

    static Model memoryless(Formula formula, double... output) {
        return of((state, input, t, dt) -> new Level(state, formula.at(input, t)), new double[0], output);
    }

    /** A solver whose state is its output. */
    static Model lagging(Update update, double... output) {
        Step step = (state, input, t, dt) -> {
            double[] next = update.of(state, input, t, dt);
            return new Level(next, next);
        };
        return of(step, output, output);
    }

    Model withSteps(int count) {
        return new Model(step, state, output, count, noise);
    }

    Model withNoise(UnaryOperator<double[]> spoil) {
        return new Model(step, state, output, steps, spoil);
    }

    /** The same solver in other units: it reads and writes through these maps. */
    Model converted(UnaryOperator<double[]> reading, UnaryOperator<double[]> writing) {
        Step converted = (old, input, t, dt) -> {
            Level level = step.take(old, reading.apply(input), t, dt);
            return new Level(level.state, writing.apply(level.output));
        };
        return new Model(converted, state, writing.apply(output), steps, noise);
    }
}
