package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the regularisation by cross-validation: how well would the older pairs have predicted each new pair's Δx
 * from its Δr? The level that has lately done best is used, and what it leaves unexplained sets β.
 */
final class RegularisationSelector {
    /** Those without the implied pairs, and then the same with them. */
    private static final List<Regularisation> LEVELS = levels();

    private static final int WITHOUT_IMPLIED = LEVELS.size() / 2;

    /** The weight of a test against the one after it. */
    private static final double FORGETTING_FACTOR = 0.7;

    /** The factor by which the implied pairs must lower the squared miss. Under unequal steps they are nearly right. */
    private static final double HANDICAP = 3;

    private static final double MIN_MIXING = 0.1;

    /** For each level, the fading sum of the logarithms of its squared misses. */
    private double[] scores = new double[LEVELS.size()];

    private double mixing = 1;

    Regularisation regularisation() {
        return LEVELS.get(best());
    }

    /** β: the share to apply of the part of r that the history cannot explain. */
    double mixing() {
        return mixing;
    }

    /** Scores each level on the pair after those of a fit, and returns what the best leaves of it. */
    Leftover score(SecantFit fit, int pair, double[][] gram) {
        Leftover[] leftovers = new Leftover[scores.length];
        for (int i = 0; i < scores.length; i++) {
            Regularisation level = LEVELS.get(i);
            leftovers[i] = level.withImplied() && !fit.hasImplied()
                    ? leftovers[i - WITHOUT_IMPLIED]
                    : Leftover.of(fit.coefficients(gram[2 * pair], level), gram);
            double miss = (leftovers[i].miss(mixing) + leftovers[i].floor()) * (level.withImplied() ? HANDICAP : 1);
            double bounded = miss < Double.MAX_VALUE ? Math.max(miss, Double.MIN_NORMAL) : Double.MAX_VALUE;
            scores[i] = FORGETTING_FACTOR * scores[i] + StrictMath.log(bounded);
        }
        return leftovers[best()];
    }

    void adaptMixing(Leftover leftover) {
        if (leftover.isResolved() && !Double.isNaN(leftover.bestMixing())) {
            mixing = Math.max(MIN_MIXING, Math.min(1, leftover.bestMixing()));
        }
    }

    void save(StateWriter state) {
        state.putDoubles("scores", scores);
        state.putDouble("mixing", mixing);
    }

    /** A restart file of version 1.0 has only the levels without implied pairs. */
    void load(StateReader state) {
        double[] stored = state.getDoubles("scores");
        Arrays.setAll(scores, i -> stored[i % stored.length]);
        mixing = state.getDouble("mixing");
    }

    private int best() {
        int best = 0;
        for (int level = 1; level < scores.length; level++) {
            best = scores[level] < scores[best] ? level : best;
        }
        return best;
    }

    private static List<Regularisation> levels() {
        List<Regularisation> levels = new ArrayList<>();
        for (boolean withImplied : new boolean[] {false, true}) {
            for (double noise : new double[] {0, 1}) {
                for (double drift : new double[] {0, 1e-6, 1e-3, 1}) {
                    levels.add(new Regularisation(drift, noise, withImplied));
                }
            }
        }
        return List.copyOf(levels);
    }
}
