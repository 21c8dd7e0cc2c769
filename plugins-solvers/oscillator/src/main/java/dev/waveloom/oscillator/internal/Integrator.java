package dev.waveloom.oscillator.internal;

import dev.waveloom.stepping.internal.Step;
import java.util.function.DoubleUnaryOperator;

/** A one-step method for u″ + k u = f(t). */
interface Integrator {
    int order();

    /** The motion at the step's end. */
    MotionState step(Step step, MotionState start, double k, DoubleUnaryOperator f);
}
