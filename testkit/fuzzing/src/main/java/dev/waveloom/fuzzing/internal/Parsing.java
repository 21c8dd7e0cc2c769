package dev.waveloom.fuzzing.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import net.jqwik.api.statistics.Statistics;

/** One reading of an input that may be damaged. */
public interface Parsing {
    /** Far beyond any healthy reading, even on a busy machine. */
    int HANG_SECONDS = 30;

    /** All that a reading may allocate, its garbage included. */
    long MAX_BYTES = 1L << 30;

    /** What shows that a message was not written for users. */
    Pattern RAW = Pattern.compile("Exception\\b|\\bjava\\.(lang|util|io)|^null$|For input string|^\\s*$");

    void run() throws Exception;

    /**
     * The message with which a reading is refused, or none if it succeeds.
     *
     * @param refusals the exact classes of a clean refusal
     * @throws AssertionError on any other exception, a hang, a stack overflow or a huge allocation
     */
    static Optional<String> refusalOf(Parsing parsing, Class<?>... refusals) {
        FutureTask<Optional<String>> task = new FutureTask<>(() -> measured(parsing, refusals));
        Thread thread = new Thread(task, "parsing");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(HANG_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            AssertionError hang = new AssertionError("the reading hangs");
            hang.setStackTrace(thread.getStackTrace());
            throw hang;
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError("the reading ended in " + e.getCause(), e);
        }
    }

    /** As {@link #refusalOf}, in a {@link Fuzz} property. That fails too if its sample is never read, as a broken one is not. */
    static Optional<String> tryDamaged(Parsing parsing, Class<?>... refusals) {
        Optional<String> refusal = refusalOf(parsing, refusals);
        Statistics.collect(refusal.isEmpty() ? "read" : "refused");
        Statistics.coverage(outcomes -> outcomes.check("read").percentage(share -> share > 2));
        return refusal;
    }

    private static Optional<String> measured(Parsing parsing, Class<?>[] refusals) throws Exception {
        Optional<String> refusal = Optional.empty();
        try {
            parsing.run();
        } catch (RuntimeException e) {
            String message = String.valueOf(e.getMessage());
            if (!Arrays.asList(refusals).contains(e.getClass())
                    || RAW.matcher(message).find()) {
                throw e;
            }
            refusal = Optional.of(message);
        }
        long bytes = ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
        if (bytes > MAX_BYTES) {
            throw new AssertionError("an allocation of " + (bytes >> 20) + " MB");
        }
        return refusal;
    }
}
