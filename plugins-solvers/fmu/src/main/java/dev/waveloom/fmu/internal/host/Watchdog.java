package dev.waveloom.fmu.internal.host;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Ends the FMU's process when one call of the FMU takes too long, or when Waveloom has gone. */
final class Watchdog implements Consumer<String> {
    /** The exit status after a call that took too long. */
    static final int HUNG = 124;

    private record Call(String function, long began) {}

    private volatile Call call = new Call("", 0);

    /** Starts to watch. Waveloom holds this process's standard input open while it lives. */
    void start(Path folder, double timeout) {
        Thread orphan = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                System.out.println("The pipe from Waveloom broke: " + e.getMessage());
            }
            FmuProcess.delete(folder);
            Runtime.getRuntime().halt(1);
        });
        orphan.setDaemon(true);
        orphan.start();
        Thread timer = new Thread(() -> {
            while (true) {
                java.util.concurrent.locks.LockSupport.parkNanos(100_000_000);
                Call seen = call;
                if (!seen.function.isEmpty() && 1e-9 * (System.nanoTime() - seen.began) > timeout) {
                    System.out.println("No return from " + seen.function + ".");
                    Runtime.getRuntime().halt(HUNG);
                }
            }
        });
        timer.setDaemon(true);
        timer.start();
    }

    /** Hears of a function as it is entered, and of an empty name as it is left. */
    @Override
    public void accept(String function) {
        call = new Call(function, System.nanoTime());
    }
}
