package dev.waveloom.fmu.internal.binding;

/** A failure of the model, in words for its user. */
public final class FmuException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean recoverable;

    /**
     * A failure.
     *
     * @param recoverable whether other inputs might do
     */
    public FmuException(String message, boolean recoverable) {
        super(message);
        this.recoverable = recoverable;
    }

    public boolean isRecoverable() {
        return recoverable;
    }
}
