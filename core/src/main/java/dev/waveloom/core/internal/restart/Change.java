package dev.waveloom.core.internal.restart;

import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way in which a run differs from the saved one that it resumes.
 *
 * @param key the parts of the case's key; for a file, {@link #FILES} and its path
 * @param subject the dotted key, or the file's path
 * @param description to follow the subject
 * @param isAcceptable whether the run can go on under it, if the user says so
 */
record Change(List<String> key, Origin origin, String subject, String description, boolean isAcceptable) {
    static final String FILES = "files";

    /** Whether it lies at, above or below a key, in which {@code *} stands for any name. */
    boolean affects(List<String> other) {
        return IntStream.range(0, Math.min(key.size(), other.size()))
                .allMatch(k -> other.get(k).equals("*") || other.get(k).equals(key.get(k)));
    }

    Problem refusal() {
        String remedy = isAcceptable
                ? "; change it back, go on with the change by adding --accept-changes, or start again with --overwrite in place of --resume"
                : "; a run cannot go on under such a change, so change it back, or start again with --overwrite in place of --resume";
        return new Problem(origin, key.get(0).equals(FILES) ? "" : subject, description + remedy);
    }
}
