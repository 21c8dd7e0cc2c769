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
        private final String rank;

        /** The program disconnected for a stated reason: an error that it reported, or a call of finalize. */
        public Disconnected(String reason) {
            this(reason, true, "");
        }

        private Disconnected(String message, boolean hasReason, String rank) {
            super(message);
            this.hasReason = hasReason;
            this.rank = rank;
        }

        public static Disconnected withoutReason() {
            return at("");
        }

        /** The connection to one rank has closed, such as "rank 3 on n2". */
        public static Disconnected at(String rank) {
            return new Disconnected("closed its connection", false, rank);
        }

        /** The rank whose connection was found closed, if there are several or it is elsewhere. */
        public Optional<String> rank() {
            return Optional.of(rank).filter(words -> !words.isEmpty());
        }

        public Optional<String> reason() {
            return hasReason ? Optional.ofNullable(getMessage()) : Optional.empty();
        }
    }
}
