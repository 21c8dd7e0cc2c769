package dev.waveloom.parallel.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A loop whose turns the caller and some threads of the JDK's common pool take one by one. The caller waits only for
 * turns that another thread has begun, so a pool that is busy with other work delays nothing. Such a pool, as under a
 * parallel stream of runs, keeps its tasks until that work ends, so they must be few and hold on to no array.
 */
final class SharedLoop {
    /** The most tasks that may wait in the pool's queues. */
    static final int MAX_QUEUED = 256;

    /** Passes over arrays are bound by memory, which more threads than these do not speed up. */
    private static final int MAX_THREADS = 8;

    /** Waking a thread takes about as long as so many turns. */
    private static final int MIN_TURNS_PER_THREAD = 4;

    private static final int THREADS = Math.min(
            MAX_THREADS,
            Math.min(Runtime.getRuntime().availableProcessors(), ForkJoinPool.getCommonPoolParallelism() + 1));

    private static final AtomicInteger QUEUED = new AtomicInteger();

    private final int count;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private IntConsumer body;
    private @Nullable Throwable failure;
    private int failedTurn = Integer.MAX_VALUE;

    private SharedLoop(int count, IntConsumer body) {
        this.count = count;
        this.body = body;
    }

    /** Runs the turns 0 to count − 1. If some fail, it throws what the first of them threw. */
    static void run(int count, IntConsumer body) {
        int threads = Math.min(THREADS, count / MIN_TURNS_PER_THREAD);
        if (threads <= 1) {
            for (int turn = 0; turn < count; turn++) {
                body.accept(turn);
            }
            return;
        }
        SharedLoop loop = new SharedLoop(count, body);
        for (int helper = 1; helper < threads && QUEUED.get() < MAX_QUEUED; helper++) {
            ForkJoinPool.commonPool().execute(loop::help);
            QUEUED.incrementAndGet();
        }
        loop.takeTurns();
        loop.finished.acquireUninterruptibly(count);
        loop.body = turn -> {};
        loop.rethrow();
    }

    private void help() {
        QUEUED.decrementAndGet();
        takeTurns();
    }

    private void takeTurns() {
        int taken = 0;
        for (int turn = next.getAndIncrement(); turn < count; turn = next.getAndIncrement()) {
            taken++;
            try {
                body.accept(turn);
            } catch (RuntimeException | Error e) {
                fail(turn, e);
            }
        }
        finished.release(taken);
    }

    private synchronized void fail(int turn, Throwable cause) {
        if (turn < failedTurn) {
            failedTurn = turn;
            failure = cause;
        }
    }

    private synchronized void rethrow() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
