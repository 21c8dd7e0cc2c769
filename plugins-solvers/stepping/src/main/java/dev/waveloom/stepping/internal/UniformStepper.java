package dev.waveloom.stepping.internal;

import dev.waveloom.api.solver.Window;
import java.util.OptionalInt;

/** Takes the same number of even steps in every window. */
record UniformStepper<S>(Model<S> model, int count) implements Stepper<S> {
    @Override
    public OptionalInt steps() {
        return OptionalInt.of(count);
    }

    @Override
    public S integrate(Window window, S start, Listener<S> listener) {
        S state = start;
        for (int index = 0; index < count; index++) {
            Step step = new Step(window, index, count);
            state = model.step(step, state);
            listener.onStep(step.end(), state);
        }
        return state;
    }
}
