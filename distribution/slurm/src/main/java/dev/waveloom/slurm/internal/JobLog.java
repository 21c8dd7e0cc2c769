package dev.waveloom.slurm.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a file that a job appends to. */
public final class JobLog {
    private static final int TAIL_BYTES = 4096;
    private static final int MAX_BYTES_AT_ONCE = 16 << 20;
    private static final Pattern LAST_WORDS = Pattern.compile("\\*\\*\\* JOB \\S+ ON \\S+ CANCELLED AT (.*)");

    private final Path file;
    private long position;

    /** From its start. */
    public JobLog(Path file) {
        this.file = file;
    }

    /** From its present end. */
    public static JobLog fromEnd(Path file) {
        JobLog log = new JobLog(file);
        log.position = file.toFile().length();
        return log;
    }

    /** Its last whole lines that are not blank, at most so many. */
    public static List<String> tail(Path file, int count) {
        JobLog log = new JobLog(file);
        log.position = Math.max(0, file.toFile().length() - TAIL_BYTES);
        List<String> lines =
                log.newLines().stream().filter(line -> !line.isBlank()).toList();
        return lines.subList(Math.max(0, lines.size() - count), lines.size());
    }

    /** The state that Slurm's last words among some lines stand for; empty if there are none. */
    public static String endIn(List<String> lines) {
        String text = String.join("\n", lines);
        if (text.contains("oom-kill") || text.contains("oom_kill")) {
            return "OUT_OF_MEMORY";
        }
        return LAST_WORDS
                .matcher(text)
                .results()
                .map(words -> state(words.group(1)))
                .reduce("", (earlier, later) -> later);
    }

    /** The whole lines that have come since the last call; none while the file is missing. */
    public List<String> newLines() {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(position);
            byte[] bytes = in.readNBytes(MAX_BYTES_AT_ONCE);
            int whole = bytes.length;
            while (whole > 0 && whole < MAX_BYTES_AT_ONCE && bytes[whole - 1] != '\n') {
                whole--;
            }
            position += whole;
            return new String(bytes, 0, whole, UTF_8).lines().toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    private static String state(String words) {
        if (words.contains("TIME LIMIT")) {
            return "TIMEOUT";
        }
        if (words.contains("PREEMPTION")) {
            return "PREEMPTED";
        }
        if (words.contains("NODE FAILURE")) {
            return "NODE_FAIL";
        }
        return words.contains("REQUEUE") ? "REQUEUED" : "CANCELLED";
    }
}
