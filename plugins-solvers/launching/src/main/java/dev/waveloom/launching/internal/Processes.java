package dev.waveloom.launching.internal;

import java.util.concurrent.TimeUnit;

/** For a program of known habits, which needs none of the guards of a {@link ChildProcess}, and starts faster without. */
public final class Processes {
    private static final long KILL_WAIT_SECONDS = 5;

    private Processes() {}

    /** Kills a process with its descendants, and waits some seconds for its end, also on an interrupted thread. */
    public static void kill(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly()
                .onExit()
                .completeOnTimeout(process, KILL_WAIT_SECONDS, TimeUnit.SECONDS)
                .join();
    }
}
