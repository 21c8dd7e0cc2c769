package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The file that takes a program's output.
 *
 * @param start where this run's output begins, after that of the run which it resumes
 */
public record ProgramLog(Path file, long start) {
    private static final int TAIL_LINES = 20;
    private static final int TAIL_BYTES = 8192;
    private static final int RECENT_BYTES = 4 << 20;

    public static ProgramLog appendingTo(Path file) {
        return new ProgramLog(file, file.toFile().length());
    }

    /** Its last lines, to follow a message. */
    public String tail() {
        try {
            List<String> lines = last(TAIL_BYTES)
                    .replaceAll("\\e\\[[0-9;]*[A-Za-z]|[\\p{Cntrl}&&[^\\n\\r\\t]]", "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            if (lines.isEmpty()) {
                return "\nIts log, " + file + ", is empty.";
            }
            return lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()).stream()
                    .collect(Collectors.joining("\n  | ", "\nThe last lines of " + file + ":\n  | ", ""));
        } catch (IOException e) {
            return "\nIts log, " + file + ", cannot be read.";
        }
    }

    /** Enough of its end to hold the last words of thousands of ranks. */
    public String recent() {
        try {
            return last(RECENT_BYTES);
        } catch (IOException e) {
            return "";
        }
    }

    private String last(int count) throws IOException {
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "r")) {
            long end = log.length();
            byte[] bytes = new byte[(int) Math.max(0, Math.min(end - start, count))];
            log.seek(end - bytes.length);
            log.readFully(bytes);
            return new String(bytes, UTF_8);
        }
    }
}
