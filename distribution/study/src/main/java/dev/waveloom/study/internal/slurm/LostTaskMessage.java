package dev.waveloom.study.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Says why a task ended before its runs did. */
final class LostTaskMessage {
    private static final int TAIL_BYTES = 4096;
    private static final int TAIL_LINES = 3;

    private LostTaskMessage() {}

    /**
     * The message for such a run.
     *
     * @param task its name in the queue
     * @param state its last there; empty if it has left the queue, and then the log must tell
     */
    static String of(String task, String state, Path log) {
        List<String> tail = tail(log);
        String again = "run the study again";
        String cause = switch (state.isEmpty() ? stateIn(String.join("\n", tail), log) : state) {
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
    private static String stateIn(String tail, Path log) {
        if (tail.contains("DUE TO TIME LIMIT")) {
            return "TIMEOUT";
        }
        if (tail.contains("oom-kill") || tail.contains("oom_kill")) {
            return "OUT_OF_MEMORY";
        }
        return tail.contains("CANCELLED AT") || !Files.exists(log) ? "CANCELLED" : "";
    }

    private static List<String> tail(Path log) {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - TAIL_BYTES));
            List<String> lines = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            return lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size());
        } catch (IOException e) {
            return List.of();
        }
    }
}
