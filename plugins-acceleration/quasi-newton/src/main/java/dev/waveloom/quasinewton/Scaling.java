package dev.waveloom.quasinewton;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import java.util.List;

/** Weights the blocks of the residual, so that no field or sample drowns the others. An instance serves one run. */
public interface Scaling extends Restartable {
    /** A window begins. */
    default void beginWindow(Layout layout) {}

    /** A positive, finite weight for each of the given blocks, in their order. Called once for each solve. */
    double[] weights(Iteration iteration, List<Layout.Block> blocks);

    /** The window is accepted, with a last iteration that {@link #weights} has not seen. */
    default void endWindow(Iteration last, List<Layout.Block> blocks) {}

    /** The blocks have changed within a window. */
    default void regrid(Regrid regrid) {}

    /** Every weight is 1. */
    static Scaling none() {
        return new NoScaling();
    }

    /**
     * The weight of block b is 1 / Σ (‖r_b‖ / ‖r‖), summed over the window's iterations so far. A block whose residual
     * has been zero throughout keeps its last weight, at first 1.
     */
    static Scaling residualSum() {
        return new ResidualSumScaling();
    }
}
