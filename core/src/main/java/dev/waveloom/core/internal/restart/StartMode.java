package dev.waveloom.core.internal.restart;

/** What a run does about an earlier one in its folder. */
public enum StartMode {
    /** Replaces it, unless it is unfinished and could be resumed. */
    FRESH,
    /** Goes on from its last restart file. */
    RESUME,
    /** Likewise, even if the case or its files have changed. */
    RESUME_WITH_CHANGES,
    /** Replaces it in any case. */
    OVERWRITE;

    public boolean resumes() {
        return this == RESUME || this == RESUME_WITH_CHANGES;
    }
}
