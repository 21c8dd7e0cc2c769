package dev.waveloom.control.internal.error;

import dev.waveloom.parallel.internal.Segments;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;

/**
 * A linear map of a sample to a short vector of about the same 2-norm. The estimate needs only norms of differences, so
 * it keeps these in place of copies. A short sample maps to itself.
 */
enum Sketch {
    /** Adds the values into buckets with random signs (a count sketch). It sees every value, and keeps norms to 2%. */
    COMPLETE(2048) {
        @Override
        int stride(int size) {
            return 1;
        }

        @Override
        void addDifference(DoubleBuffer a, DoubleBuffer b, double[] sum) {
            int width = sum.length;
            Random random = new Random(1);
            int[] shifts = new int[(a.limit() + width - 1) / width];
            Arrays.setAll(shifts, strip -> random.nextInt(Signs.TABLE.length - width));
            double[] total = Segments.sum(0, a.limit(), width, STRIPS_PER_SEGMENT * width, (start, end, partial) -> {
                double[] left = new double[width];
                double[] right = new double[width];
                double[] signs = new double[width];
                for (int from = start; from < end; from += width) {
                    int count = Math.min(width, end - from);
                    a.get(from, left, 0, count);
                    b.get(from, right, 0, count);
                    System.arraycopy(Signs.TABLE, shifts[from / width], signs, 0, count);
                    addSigned(signs, left, right, partial, count);
                }
            });
            Arrays.setAll(sum, i -> sum[i] + total[i]);
        }
    },

    /** Takes evenly spread values, at a cost that does not grow with the field. It may miss a local feature. */
    SUBSET(256) {
        /** Prime to 2 and 3, so that it meets every component of a vector field. */
        @Override
        int stride(int size) {
            int stride = (size + length(size) - 1) / Math.max(1, length(size));
            while (stride % 2 == 0 || stride % 3 == 0) {
                stride++;
            }
            return stride;
        }

        @Override
        void addDifference(DoubleBuffer a, DoubleBuffer b, double[] sum) {
            int stride = stride(a.limit());
            double weight = Math.sqrt(stride);
            for (int i = 0, k = 0; i < a.limit(); i += stride, k++) {
                sum[k] += weight * (a.get(i) - b.get(i));
            }
        }
    };

    /** Created on first use, since most fields are short. */
    private static final class Signs {
        static final double[] TABLE =
                new Random(1).doubles(1 << 15, -1, 1).map(v -> v < 0 ? -1 : 1).toArray();
    }

    /** Enough that a segment's buffers cost little beside its values. */
    private static final int STRIPS_PER_SEGMENT = 32;

    private final int maxLength;

    Sketch(int maxLength) {
        this.maxLength = maxLength;
    }

    /** The length of the sketch of a sample of this size. */
    int length(int size) {
        return Math.min(size, maxLength);
    }

    /** The sketch of a − b. Subtracting first keeps an offset out of the sums. */
    double[] ofDifference(DoubleBuffer a, DoubleBuffer b) {
        double[] sketch = new double[length(a.limit())];
        if (sketch.length < a.limit()) {
            addDifference(a, b, sketch);
        } else {
            double[] subtrahend = new double[sketch.length];
            a.get(0, sketch);
            b.get(0, subtrahend);
            for (int i = 0; i < sketch.length; i++) {
                sketch[i] -= subtrahend[i];
            }
        }
        return sketch;
    }

    /** The distance between the values that it reads. */
    abstract int stride(int size);

    abstract void addDifference(DoubleBuffer a, DoubleBuffer b, double[] sum);

    /** All arrays are indexed alike, which the JIT needs in order to vectorise it. */
    private static void addSigned(double[] signs, double[] left, double[] right, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += signs[i] * (left[i] - right[i]);
        }
    }
}
