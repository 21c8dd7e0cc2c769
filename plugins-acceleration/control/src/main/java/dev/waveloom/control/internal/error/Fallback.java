package dev.waveloom.control.internal.error;

import dev.waveloom.api.convergence.Iterate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Settles for less in a window that gets no closer. Near round-off an accelerator may wander off from an iterate that
 * would do, so the best such x is kept, and tried again before the window fails.
 */
final class Fallback {
    /** The iterations without progress after which a window is taken to get no closer. */
    private static final int MAX_STALL = 15;

    private @Nullable KeptIterate best;
    private boolean isReturning;

    /** Whether to accept an iterate that would do. */
    boolean isDue(Iterate iterate, int stalled) {
        return iterate.iterationsLeft() == 0 || stalled >= MAX_STALL || isRepeat(iterate);
    }

    /** Whether an iteration has run on the x that was kept. */
    boolean isRepeat(Iterate iterate) {
        return isReturning && iterate.isProbe();
    }

    /** Notes an iterate that would do. */
    void offer(Iterate iterate, ErrorEstimator estimator) {
        KeptIterate kept = best;
        ResidualNorm norm = estimator.norm();
        if (kept == null
                || kept.layout() != iterate.layout()
                || norm.of(TrackedField::residual)
                        < norm.of(field -> kept.fields().get(field.index()).residualNorm())) {
            best = KeptIterate.of(iterate, estimator.latest());
        }
    }

    /** The x to go back to, if it is time for that. */
    Optional<double[]> next(Iterate iterate, int stalled) {
        KeptIterate kept = best;
        isReturning = kept != null
                && kept.layout() == iterate.layout()
                && (iterate.iterationsLeft() == 1 || stalled >= MAX_STALL);
        if (kept == null || !isReturning) {
            return Optional.empty();
        }
        best = null;
        return Optional.of(kept.x());
    }
}
