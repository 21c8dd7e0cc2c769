package dev.waveloom.core.internal.engine;

import dev.waveloom.run.Status;
import org.jspecify.annotations.Nullable;

/** Ends a run, with a message for the user. A cause goes to the run's logs. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;

    public RunFailure(Status status, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    public RunFailure(Status status, String message) {
        this(status, message, null);
    }

    public Status status() {
        return status;
    }
}
