package dev.waveloom.stepping.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * Reports a model's latest error, and the largest over all accepted steps. Most passes are rejected and an error is expensive to measure, so the states of a pass are kept and measured only when it is accepted, or when they grow too many.
 *
 * @param <S> the model's state
 */
final class ErrorMetrics<S> {
    private static final int MAX_STATES = 64;

    private final ToDoubleBiFunction<Double, S> error;
    private final Context context;
    private final String name;
    private final List<TimedState<S>> unmeasured = new ArrayList<>();
    private double latest;
    private double largestInPass;
    private double largest;

    /** Reports the metrics {@code name} and "max-" + {@code name}. */
    ErrorMetrics(ToDoubleBiFunction<Double, S> error, Context context, String name) {
        this.error = error;
        this.context = context;
        this.name = name;
    }

    void beginPass() {
        unmeasured.clear();
        largestInPass = 0;
    }

    void record(double time, S state) {
        if (unmeasured.size() == MAX_STATES) {
            measure();
        }
        unmeasured.add(new TimedState<>(time, state));
    }

    void accept() {
        measure();
        largest = Math.max(largest, largestInPass);
        report();
    }

    void save(StateWriter state) {
        state.putDouble("latest-error", latest);
        state.putDouble("largest-error", largest);
    }

    void load(StateReader state) {
        latest = state.getDouble("latest-error");
        largest = state.getDouble("largest-error");
        report();
    }

    private void measure() {
        for (TimedState<S> entry : unmeasured) {
            latest = error.applyAsDouble(entry.time(), entry.state());
            largestInPass = Math.max(largestInPass, latest);
        }
        unmeasured.clear();
    }

    private void report() {
        context.metric(name, latest);
        context.metric("max-" + name, largest);
    }
}
