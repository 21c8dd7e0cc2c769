package dev.waveloom.study.internal.slurm;

import dev.waveloom.slurm.internal.JobLog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Says why a task ended before its runs did. */
final class LostTaskMessage {
    private static final int TAIL_LINES = 3;

    private LostTaskMessage() {}

    /**
     * The message for such a run.
     *
     * @param task its name in the queue
     * @param state its last there; empty if it has left the queue, and then the log must tell
     */
    static String of(String task, String state, Path log) {
        List<String> tail = JobLog.tail(log, TAIL_LINES);
        String again = "run the study again";
        String cause = switch (state.isEmpty() ? stateIn(tail, log) : state) {
            case "CANCELLED" -> "was cancelled; " + again;
            case "TIMEOUT" ->
                "reached its time limit; raise time in slurm.options, lower runs-per-task or set"
                        + " output.restart-every, and " + again;
            case "OUT_OF_MEMORY" -> "ran out of memory; raise mem in slurm.options, and " + again;
            case "NODE_FAIL", "BOOT_FAIL" -> "was lost with its node; " + again;
            case "PREEMPTED", "DEADLINE" -> "was ended by Slurm (" + state.toLowerCase(Locale.ROOT) + "); " + again;
            default ->
                Files.exists(log)
                        ? "ended before this run did" + (tail.isEmpty() ? "" : ": " + String.join("; ", tail))
                                + "; see " + log
                        : "left no log; the nodes must be able to write to " + log.resolveSibling("");
        };
        return "Slurm task " + task + " " + cause;
    }

    /** A task that is cancelled while it waits leaves the queue at once, and has no log. */
    private static String stateIn(List<String> tail, Path log) {
        return Files.exists(log) ? JobLog.endIn(tail) : "CANCELLED";
    }
}
