package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A guess at the next of a sequence of vectors: fits each of the last few from the {@code order} before it, all with
 * the same coefficients, and applies those once more. That is exact for sums of polynomials, waves and exponentials.
 */
record LinearRecurrence(int order) {
    static final List<LinearRecurrence> CANDIDATES = IntStream.of(64, 32, 16, 8, 4, 2, 1, 0)
            .mapToObj(LinearRecurrence::new)
            .toList();

    /** The number of last vectors that are fitted. */
    private static final int EQUATIONS = 4;

    /** A guess is good to about the root of this, so it is as small as the Gram matrix's round-off. */
    private static final double RIDGE = 1e-16;

    /** The most vectors that any candidate looks at. */
    static int depth() {
        return CANDIDATES.stream().mapToInt(LinearRecurrence::order).max().orElseThrow() + EQUATIONS;
    }

    /** The coefficients that give the next vector from the first {@code known} of a Gram matrix, oldest first. */
    double[] next(double[][] gram, int known) {
        double[] c = new double[known];
        int p = Math.min(order, known - 1);
        if (p <= 0) {
            if (order > 0 && known > 0) {
                c[0] = 1;
            }
            return c;
        }
        double[][] normal = new double[p][p];
        double[] b = new double[p];
        double trace = 0;
        for (int target = Math.max(p, known - EQUATIONS); target < known; target++) {
            int first = target - p;
            for (int i = 0; i < p; i++) {
                double[] row = gram[first + i];
                for (int j = 0; j < p; j++) {
                    normal[i][j] += row[first + j];
                }
                b[i] += row[target];
                trace += row[first + i];
            }
            trace += gram[target][target];
        }
        double[] penalties = new double[p];
        Arrays.fill(penalties, RIDGE * trace);
        System.arraycopy(RidgeRegression.solve(normal, penalties, b), 0, c, known - p, p);
        return shortened(c, gram);
    }

    /** No guess is more than twice as long as the longest vector that it was made from. */
    private static double[] shortened(double[] c, double[][] gram) {
        double longest = 0;
        for (int j = 0; j < c.length; j++) {
            longest = Math.max(longest, gram[j][j]);
        }
        double square = RidgeRegression.form(c, gram, c);
        if (square > 4 * longest) {
            Vectors.scale(2 * Math.sqrt(longest / square), c, 0, c.length);
        }
        return c;
    }

    /** The square of the error with which it would have guessed one vector from those before. */
    double miss(double[][] gram, int index) {
        double[] error = Arrays.copyOf(next(gram, index), index + 1);
        error[index] = -1;
        return Math.abs(RidgeRegression.form(error, gram, error));
    }
}
