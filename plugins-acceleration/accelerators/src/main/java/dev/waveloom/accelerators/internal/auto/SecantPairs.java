package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The secant pairs (Δr, Δx) of any windows, oldest first, as a history of the vectors Δr₀, Δx₀, Δr₁, Δx₁ and so on.
 *
 * <p>A pair ages by 1 with each window and each change of time grid, and with each step by that step's share of the
 * furthest that x has moved.
 */
final class SecantPairs {
    private static final class Pair {
        double age;
        /** ρ: the last residual of its window, zero until that has ended, or the residual of a later stall. */
        FieldNorms lastResidual;

        Pair(double age, FieldNorms lastResidual) {
            this.age = age;
            this.lastResidual = lastResidual;
        }
    }

    /** Fits a vector by the Δr of the first pairs. Valid until the pairs or the units change. */
    final class Fit {
        private final double[][] residuals;

        private Fit(double[][] gram, int count) {
            residuals = new double[count][count];
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    residuals[i][j] = gram[2 * i][2 * j];
                }
            }
        }

        /** The α of Σ αⱼΔrⱼ, from the vector's dot products with the history. */
        double[] coefficients(double[] dots, Regularisation regularisation) {
            double[] b = new double[residuals.length];
            double[] penalties = new double[b.length];
            for (int j = 0; j < b.length; j++) {
                Pair pair = pairs.get(j);
                b[j] = dots[2 * j];
                penalties[j] = regularisation.penalty(residuals[j][j], pair.age, history.norm(pair.lastResidual));
            }
            return RidgeRegression.solve(residuals, penalties, b);
        }

        /** ‖v − Σ αⱼΔrⱼ‖ / ‖v‖, from the norm of v and its dot products with the history. */
        double relativeResidual(double[] alpha, double[] dots, double norm) {
            double square = norm * norm;
            for (int i = 0; i < alpha.length; i++) {
                square -= 2 * alpha[i] * dots[2 * i];
                for (int j = 0; j < alpha.length; j++) {
                    square += alpha[i] * residuals[i][j] * alpha[j];
                }
            }
            return Math.sqrt(Math.max(0, square)) / norm;
        }
    }

    private final VectorHistory history;
    private final List<Pair> pairs = new ArrayList<>();
    private int inThisWindow;

    SecantPairs(VectorHistory history) {
        this.history = history;
    }

    int count() {
        return pairs.size();
    }

    Fit fit(double[][] gram, int count) {
        return new Fit(gram, count);
    }

    /** Adds a pair, and returns the dot products of the history with a residual. */
    double[] add(double[] dr, double[] dx, double[] residual) {
        pairs.add(new Pair(0, FieldNorms.zero(history.layout())));
        inThisWindow++;
        return history.appendAndProbe(List.of(dr, dx), residual);
    }

    void age(double by) {
        pairs.forEach(pair -> pair.age += by);
    }

    /**
     * After a stall at this residual, takes every pair to be wrong by as much. Pairs across a jump of H are; those of a
     * stiff problem, which also stalls while it gathers its large eigenvalues, are not, and must be kept. The choice of
     * regularisation then finds out which it is.
     */
    void raiseNoiseTo(FieldNorms residual) {
        pairs.forEach(pair -> pair.lastResidual = pair.lastResidual.max(residual));
    }

    void keepNewest(int count) {
        int excess = pairs.size() - count;
        if (excess > 0) {
            history.removeOldest(2 * excess);
            pairs.subList(0, excess).clear();
            inThisWindow = Math.min(inThisWindow, count);
        }
    }

    void endWindow(FieldNorms lastResidual) {
        ofThisWindow().forEach(pair -> pair.lastResidual = lastResidual);
        inThisWindow = 0;
        age(1);
    }

    void abandonWindow() {
        history.removeNewest(2 * inThisWindow);
        ofThisWindow().clear();
        inThisWindow = 0;
    }

    void save(StateWriter state) {
        state.putDoubles("ages", pairs.stream().mapToDouble(pair -> pair.age).toArray());
        for (int j = 0; j < pairs.size(); j++) {
            state.putDoubles("residual-" + j, pairs.get(j).lastResidual.byField());
        }
    }

    void load(StateReader state) {
        for (double age : state.getDoubles("ages")) {
            pairs.add(new Pair(age, new FieldNorms(state.getDoubles("residual-" + pairs.size()))));
        }
    }

    private List<Pair> ofThisWindow() {
        return pairs.subList(pairs.size() - inThisWindow, pairs.size());
    }
}
