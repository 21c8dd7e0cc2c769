package dev.waveloom.study.internal.run;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A loop on several threads, which keeps nothing for the turns that are still to come. */
public final class ParallelLoop {
    private ParallelLoop() {}

    /** Calls an action with 0 to count − 1, starting them in order. If one throws, no more start, and this throws. */
    public static void forEach(int count, int threads, IntConsumer action) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        List<Thread> workers = new ArrayList<>();
        for (int i = 0; i < Math.min(count, threads); i++) {
            Thread worker = new Thread(
                    () -> {
                        for (int turn = next.getAndIncrement(); turn < count; turn = next.getAndIncrement()) {
                            action.accept(turn);
                        }
                    },
                    "waveloom-study-" + i);
            worker.setUncaughtExceptionHandler((thread, e) -> {
                next.set(count);
                thrown.compareAndSet(null, e);
            });
            workers.add(worker);
            worker.start();
        }
        workers.forEach(Uninterruptibles::joinUninterruptibly);
        Throwable first = thrown.get();
        if (first != null) {
            Throwables.throwIfUnchecked(first);
            throw new IllegalStateException(first);
        }
    }
}
