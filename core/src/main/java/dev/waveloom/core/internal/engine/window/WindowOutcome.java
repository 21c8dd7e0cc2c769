package dev.waveloom.core.internal.engine.window;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;

/**
 * How the iteration of a window ended.
 *
 * @param iterations those at any size of the window
 * @param isTolerable whether the case may go on past it: every solver reached its end, and the criterion does not object
 * @param explanation for a failure: why, in which field, and what to try
 */
public record WindowOutcome(
        TimeWindow span,
        int iterations,
        int iterationsAtSize,
        Reason reason,
        double residual,
        double error,
        boolean isTolerable,
        String explanation,
        boolean accepted)
        implements WindowReport {
    @Override
    public int window() {
        return span.number();
    }

    @Override
    public double start() {
        return span.start();
    }

    @Override
    public double end() {
        return span.end();
    }

    public WindowOutcome asAccepted() {
        return new WindowOutcome(
                span, iterations, iterationsAtSize, reason, residual, error, isTolerable, explanation, true);
    }

    /** The failure of a run that stops here. */
    public RunFailure failure() {
        return reason == Reason.REJECTED
                ? new RunFailure(Status.FAILED, span + " failed: " + explanation)
                : new RunFailure(Status.NOT_CONVERGED, span + " did not converge: " + explanation);
    }
}
