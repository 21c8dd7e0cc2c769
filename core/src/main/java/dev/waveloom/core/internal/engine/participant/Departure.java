package dev.waveloom.core.internal.engine.participant;

/** Breaks off a window from which a solver has left. */
public final class Departure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Departure(String message) {
        super(message);
    }
}
