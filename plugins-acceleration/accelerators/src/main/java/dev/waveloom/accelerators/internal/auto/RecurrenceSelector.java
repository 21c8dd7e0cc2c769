package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;

/**
 * Keeps the mean of the coefficients of all {@link LinearRecurrence}s, each weighted by the inverse of the squared error
 * with which it would have guessed the newest vector of a history.
 */
final class RecurrenceSelector {
    /** Coefficients that miss by less than this share are kept, since on a small interface a fit costs more than all else. */
    private static final double ACCURATE = 1e-6;

    /** From this length on, the test for that costs as much as a fit. */
    private static final int SMALL = 1000;

    /** The most windows for which they are kept. */
    private static final int MAX_REUSE = 16;

    /** A candidate with less than this share of the best one's weight is left out. */
    private static final double MIN_WEIGHT = 0.01;

    /** Squared errors below this share are the Gram matrix's round-off, and make no weights. */
    private static final double ROUND_OFF = 1e-13;

    private double[] coefficients = {};
    private long uses = -1;

    /** The coefficient of each vector in the guess at the next. */
    double[] coefficients(VectorHistory history) {
        if (uses < 0 || coefficients.length > history.size()) {
            refit(history);
        }
        return LinearRecurrence.aligned(coefficients, history.size(), history.size());
    }

    /** Follows the history's newest vector, of which a copy is given and may be overwritten. */
    void update(VectorHistory history, double[] newest) {
        boolean mayReuse = history.size() > LinearRecurrence.depth() && uses >= 0 && ++uses < MAX_REUSE;
        if (!(mayReuse && newest.length < SMALL && isAccurate(history, newest))) {
            refit(history);
        }
    }

    /** The vectors are no longer those that were fitted. */
    void invalidate() {
        uses = -1;
    }

    void save(StateWriter state) {
        state.putDoubles("coefficients", coefficients);
        state.putLong("uses", uses);
    }

    void load(StateReader state) {
        coefficients = state.has("coefficients") ? state.getDoubles("coefficients") : new double[0];
        uses = state.has("uses") ? state.getLong("uses") : -1;
    }

    private boolean isAccurate(VectorHistory history, double[] newest) {
        double size = history.norm(FieldNorms.of(history.layout(), newest));
        Vectors.scale(-1, newest, 0, newest.length);
        history.addCombination(LinearRecurrence.aligned(coefficients, history.size() - 1, history.size()), newest);
        return history.norm(FieldNorms.of(history.layout(), newest)) <= ACCURATE * size;
    }

    private void refit(VectorHistory history) {
        double[][] gram = history.gram();
        int newest = gram.length - 1;
        double[] misses = new double[LinearRecurrence.CANDIDATES.size()];
        int best = 0;
        for (int i = 0; i < misses.length; i++) {
            misses[i] = LinearRecurrence.miss(LinearRecurrence.CANDIDATES.get(i).next(gram, newest), gram, newest);
            best = misses[i] < misses[best] ? i : best;
        }
        boolean isExact = !(misses[best] > ROUND_OFF * gram[newest][newest]);
        coefficients = new double[gram.length];
        double total = 0;
        for (int i = 0; i < misses.length; i++) {
            double weight = i == best ? 1 : isExact ? 0 : misses[best] / misses[i];
            if (weight > MIN_WEIGHT) {
                double[] c = LinearRecurrence.CANDIDATES.get(i).next(gram, gram.length);
                Vectors.add(
                        weight, LinearRecurrence.aligned(c, gram.length, gram.length), coefficients, 0, gram.length);
                total += weight;
            }
        }
        Vectors.scale(1 / total, coefficients, 0, gram.length);
        // Only the longest recurrence's are not zero, and those stay valid when the oldest vector goes.
        int longest = Math.min(gram.length, LinearRecurrence.CANDIDATES.get(0).order());
        coefficients = Arrays.copyOfRange(coefficients, gram.length - longest, gram.length);
        uses = 0;
    }
}
