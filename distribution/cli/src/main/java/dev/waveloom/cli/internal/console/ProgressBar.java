package dev.waveloom.cli.internal.console;

import dev.waveloom.input.internal.text.Words;
import java.util.Locale;
import java.util.function.Supplier;

/** Progress with an estimate of the time left: a bar on a terminal, and a plain line now and then elsewhere. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 20;
    private static final long BAR_NANOS = 100_000_000L;
    private static final long LINE_NANOS = 30_000_000_000L;

    private final boolean quiet;
    private final boolean terminal = Console.isTerminal();
    private long began = System.nanoTime();
    private double first = Double.NaN;
    private long shown = began - BAR_NANOS;
    private int tenths;

    public ProgressBar(boolean quiet) {
        this.quiet = quiet;
    }

    /**
     * Notes how much is done. The first call sets the share that the estimate leaves out, as done earlier.
     *
     * @param share from 0 to 1
     * @param text asked for only if it is shown
     */
    public synchronized void update(double share, Supplier<String> text) {
        long now = System.nanoTime();
        if (Double.isNaN(first)) {
            first = share;
            began = now;
        }
        boolean due = terminal ? now - shown >= BAR_NANOS : now - shown >= LINE_NANOS || (int) (10 * share) > tenths;
        if (quiet || !due) {
            return;
        }
        shown = now;
        tenths = (int) (10 * share);
        double left = (now - began) / 1e9 * (1 - share) / (share - first);
        String line = String.format(Locale.ROOT, "%3d%% %s", (int) (100 * share), text.get())
                + (left >= 1 && Double.isFinite(left) ? ", " + Words.duration(left) + " left" : "");
        if (terminal) {
            int filled = (int) (WIDTH * share);
            Console.showTransient("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + line);
        } else {
            Console.note(line);
        }
    }

    /** Has the estimate begin anew at the next update, and so leave out a pause. */
    public synchronized void restartEstimate() {
        first = Double.NaN;
    }

    @Override
    public void close() {
        Console.erase();
    }
}
