package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/**
 * How much of a last step to trust. The solvers' states keep the error of a window's last x, so the next solution continues
 * a path between that x and the fixed point. Where steps are accurate, that error is small and the fixed point is the
 * better guide. Where they are not, halfway has the least noise.
 */
final class StepAccuracy {
    /** A step is accurate if it leaves less than this share of ‖r‖. */
    private static final double ACCURATE = 0.003;

    /** The weight of a step against the one after it. */
    private static final double FORGETTING_FACTOR = 0.7;

    /** The fading mean of the logarithms of the reductions. */
    private double rate;

    /** Notes the factor by which a step has changed ‖r‖. */
    void note(double reduction) {
        if (reduction > 0) {
            rate = FORGETTING_FACTOR * rate + (1 - FORGETTING_FACTOR) * StrictMath.log(Math.min(1, reduction));
        }
    }

    /** From a half to one. */
    double shareOfLastStep() {
        double reduction = StrictMath.exp(rate);
        return 1 - 0.5 * reduction / (reduction + ACCURATE);
    }

    void save(StateWriter state) {
        state.putDouble("rate", rate);
    }

    /** A restart file of format 1 has none. */
    void load(StateReader state) {
        rate = state.has("rate") ? state.getDouble("rate") : 0;
    }
}
