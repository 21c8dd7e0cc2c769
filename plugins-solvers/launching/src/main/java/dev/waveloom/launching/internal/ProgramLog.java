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

    public static ProgramLog appendingTo(Path file) {
        return new ProgramLog(file, file.toFile().length());
    }

    /** Its last lines, to follow a message. */
    public String tail() {
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "r")) {
            long end = log.length();
            byte[] bytes = new byte[(int) Math.max(0, Math.min(end - start, TAIL_BYTES))];
            log.seek(end - bytes.length);
            log.readFully(bytes);
            List<String> lines = new String(bytes, UTF_8)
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
}
