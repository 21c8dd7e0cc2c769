package dev.waveloom.launching.internal;

import java.util.Optional;

/** Something that the program did wrong. The message completes a sentence that starts with "the program". */
public class ProgramException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ProgramException(String message) {
        super(message);
    }

    /** The program has disconnected, so its exit status may tell more. */
    public static final class Disconnected extends ProgramException {
        private static final long serialVersionUID = 1;

        private final boolean hasReason;

        /** The program disconnected for a stated reason: an error that it reported, or a call of finalize. */
        public Disconnected(String reason) {
            this(reason, true);
        }

        private Disconnected(String message, boolean hasReason) {
            super(message);
            this.hasReason = hasReason;
        }

        public static Disconnected withoutReason() {
            return new Disconnected("closed its connection", false);
        }

        public Optional<String> reason() {
            return hasReason ? Optional.ofNullable(getMessage()) : Optional.empty();
        }
    }
}
