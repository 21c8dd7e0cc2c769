package dev.waveloom.process.internal.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Tells, without starting a program, whether it may restart: a script has the call in its text, a binary among its symbols. */
final class RestartCalls {
    private static final Pattern CALL = Pattern.compile("(?i)enable_?restart");
    private static final int CHUNK = 1 << 20;
    private static final int OVERLAP = 16;

    private RestartCalls() {}

    static boolean areIn(List<Path> files) {
        return files.stream().anyMatch(RestartCalls::areIn);
    }

    private static boolean areIn(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String text = "";
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                text = text.substring(Math.max(0, text.length() - OVERLAP)) + new String(chunk, ISO_8859_1);
                if (CALL.matcher(text).find()) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            return false;
        }
    }
}
