package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A guess at the next of a sequence of vectors: fits each of the last few from the {@code order} before it, all with
 * the same coefficients, and applies those once more. That is exact for sums of polynomials, waves and exponentials.
 *
 * @param fading the weight of each fitted vector against the one after it
 */
record LinearRecurrence(int order, double fading) {
    /** A short memory follows a change sooner, and a long one averages noise away. */
    static final List<LinearRecurrence> CANDIDATES = IntStream.of(64, 32, 16, 8, 4, 2, 1, 0)
            .boxed()
            .flatMap(order -> Stream.of(new LinearRecurrence(order, 0.5), new LinearRecurrence(order, 0.05)))
            .toList();

    /** The number of last vectors that are fitted. */
    private static final int EQUATIONS = 8;

    /** A guess is good to about the root of this, so it is as small as the Gram matrix's round-off. */
    private static final double RIDGE = 1e-16;

    /** The most vectors that any candidate looks at. */
    static int depth() {
        return CANDIDATES.get(0).order + EQUATIONS;
    }

    /** The coefficients that give the next vector from the first {@code known} of a Gram matrix; the last is the newest's. */
    double[] next(double[][] gram, int known) {
        int p = Math.min(order, known - 1);
        if (p <= 0) {
            return order > 0 && known > 0 ? new double[] {1} : new double[0];
        }
        double[][] normal = new double[p][p];
        double[] b = new double[p];
        double trace = 0;
        double weight = 1;
        for (int target = known - 1; target >= Math.max(p, known - EQUATIONS); target--, weight *= fading) {
            int first = target - p;

            for (int i = 0; i < p; i++) {
                double[] row = gram[first + i];
                addUpper(weight, row, first, normal[i], i);
                b[i] += weight * row[target];
                trace += weight * row[first + i];
            }
            trace += weight * gram[target][target];
        }
        double[] penalties = new double[p];
        Arrays.fill(penalties, RIDGE * trace);
        return shortened(RidgeRegression.solve(normal, penalties, b), gram, known);
    }

    /** The square of the error with which these coefficients guess one vector from those before. */
    static double miss(double[] c, double[][] gram, int index) {
        double[] error = aligned(c, index, index + 1);
        error[index] = -1;
        double miss = Math.abs(RidgeRegression.form(error, gram, error));
        return miss < Double.MAX_VALUE ? miss : Double.MAX_VALUE;
    }

    /** The coefficients in an array of some length, so that they end before an index. */
    static double[] aligned(double[] c, int end, int length) {
        double[] all = new double[length];
        System.arraycopy(c, 0, all, end - c.length, c.length);
        return all;
    }

    private static void addUpper(double weight, double[] source, int offset, double[] row, int diagonal) {
        for (int j = diagonal; j < row.length; j++) {
            row[j] += weight * source[offset + j];
        }
    }

    /** No guess is more than twice as long as the longest vector that it was made from. */
    private static double[] shortened(double[] c, double[][] gram, int known) {
        double longest = 0;
        for (int j = 0; j < known; j++) {
            longest = Math.max(longest, gram[j][j]);
        }
        double[] all = aligned(c, known, known);
        double square = RidgeRegression.form(all, gram, all);
        if (square > 4 * longest) {
            Vectors.scale(2 * Math.sqrt(longest / square), c, 0, c.length);
        }
        return c;
    }
}
