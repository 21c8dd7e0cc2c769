package dev.waveloom.slurm.internal;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;

/** One of Slurm's commands is missing, or did not succeed. */
public final class SlurmException extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean missing;

    SlurmException(String message, boolean missing) {
        super(message);
        this.missing = missing;
    }

    public boolean isMissing() {
        return missing;
    }

    public boolean says(String words) {
        return String.valueOf(getMessage()).contains(words);
    }

    /** The error for a command that cannot go on without Slurm. */
    public InvalidInputException unreachable(String consequence) {
        return new InvalidInputException(
                Origin.of("--slurm"),
                consequence + ": " + getMessage() + "; "
                        + (missing
                                ? "run this on a login node of the cluster, or leave out --slurm"
                                : "run the same command again later"));
    }
}
