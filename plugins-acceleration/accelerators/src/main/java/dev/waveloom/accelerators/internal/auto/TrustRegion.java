package dev.waveloom.accelerators.internal.auto;

import org.jspecify.annotations.Nullable;

/** Limits the length of a step, and judges whether the point that it led to is one to go on from. */
final class TrustRegion {
    /** A residual that grows by more than this factor shows that the step went too far. */
    private static final double MAX_GROWTH = 2;

    private static final double EXPANSION = 2;

    /** No step is longer than this many times the furthest that x or H(x) has moved, since nothing is known out there. */
    private static final double MAX_STEP_RATIO = 4;

    /** A step that changes r by less than this share was far too short. */
    private static final double NEGLIGIBLE_CHANGE = 1e-3;

    /** Half the step should give about half the change in r. If it gives this share, H has a jump or noise there. */
    private static final double JUMP = 0.9;

    private final VectorHistory units;
    private @Nullable FieldNorms radius;
    /** The change in r of the step that last went too far, while no point has been taken since. */
    private @Nullable FieldNorms rejectedChange;

    TrustRegion(VectorHistory units) {
        this.units = units;
    }

    /** A window begins, with twice the largest change that a window has had, if any. */
    void beginWindow(FieldNorms largestChange) {
        radius = units.norm(largestChange) > 0 ? largestChange.times(2) : null;
        rejectedChange = null;
    }

    /** Adapts the radius to a step dx that changed the residual by dr, and says whether to go on from its end. */
    boolean accepts(FieldNorms dx, FieldNorms dr, FieldNorms before, FieldNorms after) {
        if (units.norm(after) <= MAX_GROWTH * units.norm(before)) {
            if (units.norm(dr) <= NEGLIGIBLE_CHANGE * units.norm(after)) {
                radius = null;
            } else if (radius != null && units.norm(radius) < EXPANSION * units.norm(dx)) {
                radius = dx.times(EXPANSION);
            }
        } else if (units.norm(dx) == 0 || isJump(dr)) {
            radius = null;
        } else {
            radius = dx.times(0.5);
            rejectedChange = dr;
            return false;
        }
        rejectedChange = null;
        return true;
    }

    void limitTo(FieldNorms step) {
        radius = step;
    }

    /** The factor, at most 1, that brings a step within the radius and within reach. */
    double stepFactor(FieldNorms step, FieldScales scales) {
        double reach = MAX_STEP_RATIO * units.norm(scales.output().max(scales.input()));
        double limit = radius == null ? reach : Math.min(reach, units.norm(radius));
        return units.norm(step) > limit ? limit / units.norm(step) : 1;
    }

    private boolean isJump(FieldNorms dr) {
        return rejectedChange != null
                && units.norm(dr) > JUMP * units.norm(rejectedChange)
                && units.norm(dr) < units.norm(rejectedChange) / JUMP;
    }
}
