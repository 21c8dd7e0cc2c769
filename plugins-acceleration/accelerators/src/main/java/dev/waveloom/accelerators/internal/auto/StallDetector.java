package dev.waveloom.accelerators.internal.auto;

import org.jspecify.annotations.Nullable;

/**
 * Detects that the pairs mislead: step after step they predict the removal of most of the residual, and it stays. A pair that
 * spans a jump of H, or holds only noise, does that. A plateau that the pairs foresee is no stall, and needs them all.
 */
final class StallDetector {
    /** A stall is this many steps that fail to give a predicted reduction. */
    private static final int MAX_FAILED_STEPS = 4;

    /** A fit that leaves less than this fraction of ‖r‖ predicts a reduction. */
    private static final double PREDICTED_REDUCTION = 0.3;

    /** A residual below this fraction of the reference is progress, and the new reference. */
    private static final double SUFFICIENT_REDUCTION = 0.7;

    private final VectorHistory units;
    private @Nullable FieldNorms reference;
    private boolean reductionPredicted;
    private int failedSteps;

    StallDetector(VectorHistory units) {
        this.units = units;
    }

    /** Starts afresh, since H is now another function. */
    void reset() {
        reference = null;
    }

    /** Notes the share of ‖r‖ that the next step should leave. */
    void expect(double share) {
        reductionPredicted = share < PREDICTED_REDUCTION;
    }

    /** Notes the residual that a step has led to, and says whether that completes a stall. */
    boolean stallsAt(FieldNorms residual) {
        boolean progress = reference == null || units.norm(residual) < SUFFICIENT_REDUCTION * units.norm(reference);
        boolean stall = !progress && reductionPredicted && ++failedSteps == MAX_FAILED_STEPS;
        if (progress || stall) {
            reference = residual;
            failedSteps = 0;
        }
        return stall;
    }
}
