package dev.waveloom.run;

import org.jspecify.annotations.Nullable;

/**
 * A failure that no {@link Result} can report: a plugin failed while a case was only checked, or a file outside a run
 * could not be written. The message says what to do.
 */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A failure, with the exception behind it if there is one. */
    public RunFailedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
