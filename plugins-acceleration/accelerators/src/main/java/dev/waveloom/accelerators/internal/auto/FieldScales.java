package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;

/** How far the fields have moved within a window, at most. It sets their units, the pairs' ages and the first radius. */
record FieldScales(FieldNorms output, FieldNorms input, FieldNorms accepted) {
    /** A field that hardly moves counts in this share of its size, so that its round-off is not magnified. */
    static final double MIN_RELATIVE_SCALE = 1e-6;

    static FieldScales none(Layout layout) {
        return new FieldScales(FieldNorms.zero(layout), FieldNorms.zero(layout), FieldNorms.zero(layout));
    }

    static FieldScales load(StateReader state) {
        return new FieldScales(
                new FieldNorms(state.getDoubles("output")),
                new FieldNorms(state.getDoubles("input")),
                new FieldNorms(state.getDoubles("accepted")));
    }

    /** These scales after one more iteration. */
    FieldScales including(Iteration iteration, BasePoint.Distances distances, boolean solves) {
        FieldNorms change = distances.outputFromStart();
        FieldNorms size = FieldNorms.ofOutput(iteration).max(FieldNorms.ofResidual(iteration));
        return new FieldScales(
                output.max(change).max(size.times(MIN_RELATIVE_SCALE)),
                input.max(distances.inputFromStart()),
                solves ? accepted.max(change) : accepted);
    }

    /** Whether some field's output has moved further, by more than a factor, than in other scales. */
    boolean exceeds(FieldScales other, double factor) {
        for (int f = 0; f < output.byField().length; f++) {
            if (output.byField()[f] > factor * other.output.byField()[f]) {
                return true;
            }
        }
        return false;
    }

    void save(StateWriter state) {
        state.putDoubles("output", output.byField());
        state.putDoubles("input", input.byField());
        state.putDoubles("accepted", accepted.byField());
    }
}
