package dev.waveloom.launching.internal;

import java.util.Map;

/** How a program ended. Java, like a shell, gives 128 + n for the signal n. */
public record ExitStatus(int status) {
    private static final Map<Integer, String> SIGNALS = Map.of(
            1, "SIGHUP",
            2, "SIGINT",
            4, "SIGILL",
            6, "SIGABRT",
            8, "SIGFPE",
            9, "SIGKILL, perhaps for lack of memory",
            11, "SIGSEGV, a segmentation fault",
            13, "SIGPIPE",
            15, "SIGTERM");

    /** Completes a sentence that starts with "the program". */
    public String describe() {
        String signal = SIGNALS.get(status - 128);
        return "exited with status " + status + (signal == null ? "" : " (signal " + signal + ")");
    }
}
