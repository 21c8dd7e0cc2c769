package dev.waveloom.launching.internal;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;

/**
 * Marks a program's descendants by a random limit on their file locks. Linux has not enforced that limit since 2.4, but
 * passes it to every child and shows it in {@code /proc/PID/limits}. So it stays on a daemon that leaves its parent, its
 * session and its environment behind; and unlike a cgroup or a PID namespace, it needs no privilege.
 */
record LimitMarker(Path prlimit, long value) {
    private static final Optional<Path> PRLIMIT =
            Executables.onPath("prlimit", "/usr/bin:/bin", Path.of("")).filter(LimitMarker::works);

    /** A new one, where the system allows it. */
    static Optional<LimitMarker> create() {
        return PRLIMIT.map(file -> new LimitMarker(file, new SecureRandom().nextLong(1L << 61, 1L << 62)));
    }

    /** The words to put before a command. They set the soft limit alone. */
    List<String> prefix() {
        return List.of(prlimit.toString(), "--locks=" + value + ":", "--");
    }

    /** What the list of a marked process's limits holds. */
    String text() {
        return Long.toString(value);
    }

    /** A hard limit or a sandbox may forbid it. */
    private static boolean works(Path prlimit) {
        try {
            Process trial = new ProcessBuilder(prlimit.toString(), "--locks=" + (1L << 62) + ":", "/bin/sh", "-c", ":")
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            return trial.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
