package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** Arithmetic and assertions on arrays. */
final class Vectors {
    private Vectors() {}

    /** An array for a plugin to fill, in which any element that it misses stands out. */
    static double[] unfilled(int size) {
        return constant(size, Double.NaN);
    }

    static double[] constant(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    /** Values between −1 and 1. */
    static double[] random(Random random, int size) {
        return random.doubles(size, -1, 1).toArray();
    }

    static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double norm(double[] values, int offset, int size) {
        return Arrays.stream(values, offset, offset + size).reduce(0, Math::hypot);
    }

    static void assertFinite(double[] values, String what) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                fail(what + " has " + values[i] + " at index " + i + ". Is every element filled, every division"
                        + " guarded, and every lent array copied before it is kept?");
            }
        }
    }

    /** Lends a copy for reading, and then fills it with NaN, as a run does when it reuses its buffers. */
    static void lend(double[] values, String what, Consumer<double[]> borrower) {
        double[] copy = values.clone();
        borrower.accept(copy);
        assertArrayEquals(values, copy, what + " is lent for reading only, but was changed");
        Arrays.fill(copy, Double.NaN);
    }
}
