package dev.waveloom.core.internal.restart;

/** What a run does about an earlier one in its folder. */
public enum StartMode {
    /** Replaces it, unless it is unfinished and could be resumed. */
    FRESH,
    /** Goes on from its last restart file. */
    RESUME,
    /** Replaces it in any case. */
    OVERWRITE
}
