package dev.waveloom.api.convergence;

import dev.waveloom.api.FieldSamples;
import java.nio.DoubleBuffer;

/**
 * One field after one iteration. Its change is new − old, where new is what its solver wrote. Old is what its readers
 * were given in place of that, if it {@link #hasGuess has a guess}; else it is the output of the iteration before, and
 * in a window's first iteration the start value. Implemented by Waveloom.
 */
public interface FieldIterate extends FieldSamples {
    /** Whether it is part of x. */
    boolean isIterated();

    /** Whether readers were given other values than its solver wrote: x, or what a block method put in between. */
    boolean hasGuess();

    /** A read-only view of those values at a sample's time; without a guess, the same as {@link #values}. */
    DoubleBuffer guess(int sample);

    /** A read-only view of its value at the window's start. */
    DoubleBuffer startValue();

    /** Whether the case wants it tested. */
    boolean isMeasured();

    /** The first sample that the case wants tested: 0, or the last under {@code measure = "window-end"}. */
    int firstMeasuredSample();

    /** The case's relative tolerance for it; 0 if it is not measured. */
    double tolerance();

    /** The case's absolute tolerance for it; 0 if it is not measured. */
    double absoluteTolerance();

    /** ‖new‖₂ of a sample, at no cost. */
    double norm(int sample);

    /** ‖new − old‖₂ of a sample; at no cost for a part of x. */
    double changeNorm(int sample);

    /** The largest norm of its start value and of its samples in the converged windows so far. */
    double peak();
}
