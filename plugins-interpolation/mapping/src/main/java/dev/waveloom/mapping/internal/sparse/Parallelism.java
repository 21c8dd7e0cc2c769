package dev.waveloom.mapping.internal.sparse;

import java.util.stream.IntStream;

/** Decides which loops of a set-up run on all cores. */
public final class Parallelism {
    /** With fewer vertices, threads would spend their time contending in code that is not yet compiled. */
    private static final int MIN_VERTICES = 150_000;

    private Parallelism() {}

    /** The numbers of some independent tasks, which together work on so many vertices. */
    public static IntStream range(int tasks, int vertices) {
        IntStream numbers = IntStream.range(0, tasks);
        return vertices < MIN_VERTICES ? numbers : numbers.parallel();
    }
}
