package dev.waveloom.parallel.internal;

/**
 * Cuts a range of indices into segments, which several threads may work on at once. The segments depend on the range
 * alone, and sums are added in their order, so a result has the same bits whatever the number of threads.
 *
 * <p>A body must write only what belongs to its segment. What it throws reaches the caller.
 */
public final class Segments {
    /** The length of a segment unless one is given: some ten microseconds of work in a plain pass over an array. */
    public static final int LENGTH = 16_384;

    /** Work on the indices from start, inclusive, to end, exclusive. */
    @FunctionalInterface
    public interface Range {
        void run(int start, int end);
    }

    /** Adds the terms of the indices from start to end to the partial sums, which begin as zeros. */
    @FunctionalInterface
    public interface Summand {
        void add(int start, int end, double[] partial);
    }

    private Segments() {}

    public static void forEach(int from, int to, Range body) {
        forEach(from, to, LENGTH, body);
    }

    /** With segments of a given length, which should be shorter the more work an index takes. */
    public static void forEach(int from, int to, int segment, Range body) {
        if (to - from <= segment) {
            if (from < to) {
                body.run(from, to);
            }
            return;
        }
        SharedLoop.run(count(from, to, segment), index -> {
            int start = from + index * segment;
            body.run(start, start + Math.min(segment, to - start));
        });
    }

    /** So many sums over a range. */
    public static double[] sum(int from, int to, int length, Summand body) {
        return sum(from, to, length, LENGTH, body);
    }

    /** So many sums over a range, with segments of a given length. */
    public static double[] sum(int from, int to, int length, int segment, Summand body) {
        double[] total = new double[length];
        if (to - from <= segment) {
            if (from < to) {
                body.add(from, to, total);
            }
            return total;
        }
        double[][] partials = new double[count(from, to, segment)][];
        forEach(from, to, segment, (start, end) -> {
            double[] partial = new double[length];
            body.add(start, end, partial);
            partials[(start - from) / segment] = partial;
        });
        for (double[] partial : partials) {
            for (int k = 0; k < length; k++) {
                total[k] += partial[k];
            }
        }
        return total;
    }

    /** As {@link System#arraycopy}, for stretches that do not overlap. */
    public static void copy(double[] source, int sourceOffset, double[] target, int targetOffset, int length) {
        if (length <= LENGTH) {
            System.arraycopy(source, sourceOffset, target, targetOffset, length);
        } else {
            forEach(0, length, (start, end) -> {
                // In strips, whose loop gets this compiled early: the interpreter copies one value at a time.
                for (int i = start; i < end; i += 1024) {
                    System.arraycopy(source, sourceOffset + i, target, targetOffset + i, Math.min(1024, end - i));
                }
            });
        }
    }

    private static int count(int from, int to, int segment) {
        return (to - from - 1) / segment + 1;
    }
}
