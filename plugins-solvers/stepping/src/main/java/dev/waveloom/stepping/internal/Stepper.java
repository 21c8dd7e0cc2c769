package dev.waveloom.stepping.internal;

import dev.waveloom.api.solver.Window;
import java.util.OptionalInt;

/**
 * Chooses the steps across a window, and takes them.
 *
 * @param <S> the model's state
 */
interface Stepper<S> {
    /** The steps per window, if they are even and known beforehand. */
    OptionalInt steps();

    /** Returns the state at the window's end. */
    S integrate(Window window, S start, Listener<S> listener);

    /** Called when the next pass is across another window. */
    default void endWindow() {}

    /** Receives each accepted step. */
    @FunctionalInterface
    interface Listener<S> {
        void onStep(double time, S state);
    }
}
