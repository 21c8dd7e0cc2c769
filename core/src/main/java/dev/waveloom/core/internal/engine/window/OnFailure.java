package dev.waveloom.core.internal.engine.window;

/** What follows a window that did not converge. */
public enum OnFailure {
    STOP,
    CONTINUE,
    SHRINK
}
