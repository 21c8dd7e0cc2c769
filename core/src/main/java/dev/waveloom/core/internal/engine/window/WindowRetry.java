package dev.waveloom.core.internal.engine.window;

import dev.waveloom.api.window.WindowController;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.input.internal.text.Words;

/** Decides whether a window is accepted, is retried at a smaller size, or ends the run. */
public record WindowRetry(OnFailure onFailure, WindowSequence windows, Guarded<WindowController> controller) {
    /** What the coupling loop does next. */
    public enum Decision {
        ACCEPT,
        RETRY,
        STOP
    }

    /** Decides, and for a retry makes the window smaller. */
    public Decision after(WindowOutcome outcome) {
        if (outcome.reason().isSuccess() || (onFailure == OnFailure.CONTINUE && outcome.isTolerable())) {
            return Decision.ACCEPT;
        }
        if (onFailure != OnFailure.SHRINK || !windows.canShrink()) {
            return Decision.STOP;
        }
        double failed = windows.current().size();
        double size = controller.call(plugin -> plugin.retrySize(failed));
        if (!(size > 0 && size < failed)) {
            throw controller.failure("it asked to retry a window of size " + Words.exact(failed) + " at the size "
                    + Words.exact(size) + ", which must be smaller and above 0");
        }
        windows.shrinkTo(size);
        return Decision.RETRY;
    }
}
