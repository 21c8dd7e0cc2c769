package dev.waveloom.parallel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SegmentsTest {
    @Property(tries = 200, seed = "1")
    void everyIndexIsVisitedOnce(
            @ForAll @IntRange(max = 50) int from,
            @ForAll @IntRange(max = 2000) int length,
            @ForAll @IntRange(min = 1, max = 100) int segment) {
        int[] visits = new int[from + length + 1];
        Segments.forEach(from, from + length, segment, (start, end) -> {
            for (int i = start; i < end; i++) {
                visits[i]++;
            }
        });
        int[] expected = new int[visits.length];
        Arrays.fill(expected, from, from + length, 1);
        assertThat(visits).isEqualTo(expected);
    }

    @Property(tries = 200, seed = "2")
    void partialSumsAreAddedInTheOrderOfTheSegments(
            @ForAll @IntRange(max = 2000) int length, @ForAll @IntRange(min = 1, max = 100) int segment) {
        double[] terms = new Random(length).doubles(length).map(Math::tan).toArray();
        double expected = 0;
        for (int start = 0; start < length; start += segment) {
            double partial = 0;
            for (int i = start; i < Math.min(length, start + segment); i++) {
                partial += terms[i];
            }
            expected += partial;
        }
        double[] sums = Segments.sum(0, length, 2, segment, (start, end, partial) -> {
            for (int i = start; i < end; i++) {
                partial[0] += terms[i];
                partial[1]++;
            }
        });
        assertThat(sums).containsExactly(expected, length);
    }

    @Example
    void aLongCopyLeavesItsSurroundings() {
        int length = 20 * Segments.LENGTH + 7;
        double[] source = new Random(3).doubles(length + 3).toArray();
        double[] expected = new double[length + 9];
        double[] target = new double[length + 9];
        System.arraycopy(source, 3, expected, 5, length);
        Segments.copy(source, 3, target, 5, length);
        assertThat(Arrays.mismatch(target, expected)).isEqualTo(-1);
    }

    @Example
    void theFirstFailureReachesTheCaller() {
        assertThatThrownBy(() -> Segments.forEach(0, 1000, 10, (start, end) -> {
                    if (start >= 500) {
                        throw new IllegalStateException("at " + start);
                    }
                }))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("at 500");
    }

    @Example
    void aBusyPoolGathersFewTasksAndNoArray() throws InterruptedException {
        ForkJoinPool pool = ForkJoinPool.commonPool();
        CountDownLatch busy = new CountDownLatch(pool.getParallelism());
        Semaphore done = new Semaphore(0);
        try {
            for (int thread = 0; thread < pool.getParallelism(); thread++) {
                pool.execute(() -> {
                    busy.countDown();
                    done.acquireUninterruptibly();
                });
            }
            busy.await();
            WeakReference<double[]> first = filledArray();
            for (int pass = 0; pass < 2 * SharedLoop.MAX_QUEUED; pass++) {
                filledArray();
            }
            System.gc();
            assertThat(first.refersTo(null)).isTrue();
            assertThat(pool.getQueuedSubmissionCount()).isLessThanOrEqualTo(SharedLoop.MAX_QUEUED);
        } finally {
            done.release(pool.getParallelism());
        }
    }

    private static WeakReference<double[]> filledArray() {
        double[] values = new double[100];
        Segments.forEach(0, values.length, 1, (start, end) -> values[start] = 1);
        return new WeakReference<>(values);
    }
}
