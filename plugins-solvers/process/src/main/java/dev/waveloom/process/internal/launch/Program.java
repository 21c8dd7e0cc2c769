package dev.waveloom.process.internal.launch;

import dev.waveloom.launching.internal.ExitStatus;
import java.util.Optional;

/** An outside program, as far as Waveloom can watch and end it. */
public interface Program {
    /** False once it is known to have ended. */
    boolean isAlive();

    /** Waits at most so long for its end, and returns whether there is nothing more to wait for. */
    boolean awaitExit(long millis) throws InterruptedException;

    /** How it ended, if that is known. */
    Optional<ExitStatus> exit();

    /** The last lines of its log, to follow a message; empty if it has none. */
    String logTail();

    /** Ends it and all that it started, within seconds, after a grace period in which it may exit by itself. */
    void stop();
}
